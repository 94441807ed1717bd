#include "host/source/c_expression.h"

#include <inttypes.h>
#include <string.h>

enum { DEEPEST_INDEX = 8 };

static const char name_letters[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_0123456789";

struct reader {
    const struct c_frame *frame;
    const char *text;
    int depth; /* of indexes */
    struct error *error;
};

static bool take(struct reader *r, const char *sign)
{
    const char *next = r->text + strspn(r->text, " \t");
    if (strncmp(next, sign, strlen(sign)) != 0)
        return false;
    r->text = next + strlen(sign);
    return true;
}

/* ---- Variables ---- */

struct search {
    const char *name;
    size_t length;
    bool found;
    struct c_value value;
};

static struct search take_name(struct reader *r)
{
    take(r, "");
    struct search search = { .name = r->text, .length = strspn(r->text, name_letters) };
    r->text += search.length;
    return search;
}

static bool match(void *user, const char *name, const struct c_value *value)
{
    struct search *search = user;
    search->found = strlen(name) == search->length && memcmp(name, search->name, search->length) == 0;
    search->value = *value;
    return !search->found;
}

static bool take_variable(struct reader *r, struct c_value *value)
{
    struct search search = take_name(r);
    if (!search.length || (*search.name >= '0' && *search.name <= '9'))
        return false;
    c_visit_locals(r->frame, match, &search);
    if (!search.found)
        c_visit_globals(r->frame, match, &search);
    *value = search.value;
    return search.found;
}

static bool take_member(struct reader *r, struct c_value *value)
{
    struct search search = take_name(r);
    c_visit_members(r->frame, value, match, &search);
    *value = search.value;
    return search.found || FAIL(r->error, "there is no member '%.*s'", (int)search.length, search.name);
}

static bool go_to_element(struct reader *r, struct c_value *value, uint32_t index)
{
    struct c_value whole = *value;
    if (whole.place == C_NOWHERE)
        return FAIL(r->error, "a variable is optimised out");
    return c_element(r->frame, &whole, index, value) ||
           FAIL(r->error, "only an array or a pointer to data can be followed");
}

static bool read_expression(struct reader *r, int64_t *number);

static bool take_index(struct reader *r, struct c_value *value)
{
    int64_t index;
    if (++r->depth > DEEPEST_INDEX)
        return FAIL(r->error, "the expression is nested too deeply");
    bool ok = read_expression(r, &index) && (take(r, "]") || FAIL(r->error, "a ']' is missing"));
    r->depth--;
    return ok && go_to_element(r, value, (uint32_t)index);
}

enum outcome { NO_VARIABLE, FAULTY, FOUND };

/* With NO_VARIABLE, nothing has been taken. */
static enum outcome take_path(struct reader *r, struct c_value *value)
{
    const char *start = r->text;
    unsigned stars = 0;
    while (take(r, "*"))
        stars++;
    if (!take_variable(r, value)) {
        r->text = start;
        return NO_VARIABLE;
    }
    bool ok = true;
    while (ok) {
        if (take(r, "."))
            ok = take_member(r, value);
        else if (take(r, "->"))
            ok = go_to_element(r, value, 0) && take_member(r, value);
        else if (take(r, "["))
            ok = take_index(r, value);
        else
            break;
    }
    for (; ok && stars; stars--)
        ok = go_to_element(r, value, 0);
    return ok ? FOUND : FAULTY;
}

/* ---- Expressions ---- */

struct translation {
    struct buffer text;
    bool is_signed;
    bool wants_operand;
    int brackets; /* the console's own, round an address */
};

static enum outcome translate_variable(struct reader *r, struct translation *t)
{
    struct reader path = *r;
    struct c_value value;
    int64_t number;
    bool wants_address = take(&path, "&");
    enum outcome outcome = take_path(&path, &value);
    if (outcome != FOUND)
        return outcome;
    if (wants_address ? value.place != C_IN_MEMORY : !c_number(r->frame, &value, &number)) {
        error_set(r->error, "'%.*s' %s", (int)(path.text - r->text), r->text,
                  value.place == C_NOWHERE ? "is optimised out"
                  : wants_address          ? "is not in memory"
                                           : "is neither an integer nor a pointer");
        return FAULTY;
    }
    t->is_signed |= !wants_address && c_kind_of(r->frame, &value) == C_SIGNED;
    t->wants_operand = false;
    buffer_print(&t->text, " %" PRIu32 " ", wants_address ? value.address : (uint32_t)number);
    r->text = path.text;
    return FOUND;
}

/* A name, a number or an operator, as it stands. */
static void copy_token(struct reader *r, struct translation *t)
{
    char first = *r->text;
    bool is_word = strchr("$%.", first) || strchr(name_letters, first);
    size_t length = is_word                             ? 1 + strspn(r->text + 1, name_letters)
                    : first == '&' && r->text[1] == '&' ? 2
                                                        : 1;
    t->brackets += (first == '[') - (first == ']');
    if (first != ' ' && first != '\t')
        t->wants_operand = !is_word && first != ')' && first != ']';
    buffer_add(&t->text, r->text, length);
    r->text += length;
}

static bool translate(struct reader *r, struct translation *t)
{
    while (*r->text && (*r->text != ']' || t->brackets)) {
        enum outcome outcome = t->wants_operand && *r->text != ' ' ? translate_variable(r, t) : NO_VARIABLE;
        if (outcome == FAULTY)
            return false;
        if (outcome == NO_VARIABLE)
            copy_token(r, t);
    }
    return !t->text.failed || FAIL(r->error, "out of memory");
}

static bool read_expression(struct reader *r, int64_t *number)
{
    static const char prefix[] = "signed ";
    struct translation t = { .wants_operand = true };
    lor_machine *machine = r->frame->machine;
    uint32_t result = 0;
    buffer_print(&t.text, "%s", prefix);
    bool ok =
        translate(r, &t) &&
        (lor_debug_evaluate(machine, t.text.text + (t.is_signed ? 0 : strlen(prefix)), &result) == LOR_OK ||
         FAIL(r->error, "%s", lor_error(machine)));
    *number = t.is_signed ? (int64_t)(int32_t)result : (int64_t)result;
    buffer_free(&t.text);
    return ok;
}

bool c_begins_with_variable(const struct c_frame *frame, const char *text)
{
    struct c_value value;
    return take_variable(&(struct reader){ .frame = frame, .text = text }, &value);
}

bool c_value_named(const struct c_frame *frame, const char *text, struct c_value *value)
{
    struct error ignored;
    struct reader r = { frame, text, 0, &ignored };
    return take_path(&r, value) == FOUND && take(&r, "") && !*r.text;
}

bool c_evaluate(const struct c_frame *frame, const char *text, int64_t *number, struct error *error)
{
    struct reader r = { frame, text, 0, error };
    return read_expression(&r, number) && (!*r.text || FAIL(error, "did not expect '%s'", r.text));
}
