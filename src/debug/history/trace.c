/* trace.c: a field in the Trace Event Format of Chrome, which Perfetto opens. */
#include "debug/debugger.h"

enum trace_track {
    TRACK_BEAM = 1,
    TRACK_CPU,
    TRACK_COPPER,
    TRACK_BLITTER,
    TRACK_REQUESTS,
    TRACK_HANDLERS,
    TRACK_SECTIONS,
    TRACKS
};

/* In microseconds. A duration is the difference of two of these, so that spans which touch do not overlap. */
static struct phrase span(const struct debugger *d, int64_t from, int64_t to)
{
    int64_t rate = machine_clock_rate(d->m), nanoseconds = to * 1000000000 / rate - from * 1000000000 / rate;
    return phrase("%u.%03u", (unsigned)(nanoseconds / 1000), (unsigned)(nanoseconds % 1000));
}

/* A symbol may hold anything. */
static struct phrase for_json(struct phrase text)
{
    for (char *c = text.text; *c; c++)
        if (*c < ' ' || *c > '~' || *c == '"' || *c == '\\')
            *c = '?';
    return text;
}

/* With no duration it is an instant. */
static void print_event(struct debugger *d, enum trace_track track, int64_t time, int64_t duration,
                        struct phrase name, struct phrase arguments)
{
    struct phrase shape = duration ? phrase("\"X\",\"dur\":%s", span(d, time, time + duration).text)
                                   : phrase("\"i\",\"s\":\"t\"");
    debugger_say(d, ",{\"name\":\"%.80s\",\"pid\":1,\"tid\":%d,\"ts\":%s,\"ph\":%s,\"args\":{%s}}",
                 for_json(name).text, track, span(d, 0, time).text, shape.text, arguments.text);
}

static struct phrase blit_name(const uint16_t *values)
{
    if (values[1] & BLTCON1_LINE)
        return phrase("line of %u", values[3]);
    struct phrase name = phrase("%u x %u ", values[2], values[3]);
    for (unsigned channel = 0; channel < BLIT_CHANNELS; channel++)
        if (values[0] & BLTCON0_USEA >> channel)
            phrase_add(&name, "%c", 'A' + channel);
    if (values[1] & (BLTCON1_IFE | BLTCON1_EFE))
        phrase_add(&name, " fill");
    return name;
}

static void print_happening(struct debugger *d, const struct happening_record *h, int64_t time)
{
    const uint16_t *values = h->values;
    struct phrase beam = phrase("\"line\":%u,\"slot\":%u", h->at.v, h->at.h);
    struct phrase by = phrase("%s,\"by\":\"%.60s\"", beam.text, for_json(place_name(d, h->by.address)).text);
    switch ((enum happening)h->kind) {
    case HAPPENING_WRITE:
        phrase_add(&by, ",\"value\":\"$%04X\",\"bits\":\"%.110s\"", values[1],
                   fields_decoded(register_info(values[0])->fields, values[1]).text);
        print_event(d, h->by.is_copper ? TRACK_COPPER : TRACK_CPU, time, 1, register_name(values[0]), by);
        break;
    case HAPPENING_BLIT:
        phrase_add(&by, ",\"BLTCON0\":\"$%04X\",\"BLTCON1\":\"$%04X\",\"slots\":%u", values[0], values[1],
                   h->duration);
        print_event(d, TRACK_BLITTER, time, h->duration, blit_name(values), by);
        break;
    case HAPPENING_REQUEST:
        print_event(d, TRACK_REQUESTS, time, 0, fields_decoded(register_info(REG_INTREQR)->fields, values[0]),
                    beam);
        break;
    case HAPPENING_HANDLER:
        print_event(d, TRACK_HANDLERS, time, h->duration,
                    phrase("level %u: %s", values[0], place_name(d, h->by.address).text),
                    phrase("\"slots\":%u", h->duration));
        break;
    case HAPPENING_SECTION:
        print_event(d, TRACK_SECTIONS, time, h->duration,
                    phrase("%s", d->notes.sections.each[values[0]].name),
                    phrase("\"slots\":%u", h->duration));
        break;
    }
}

static void print_line(struct debugger *d, const struct line_record *line, int64_t time, int64_t duration)
{
    unsigned counts[OWNERS] = { 0 };
    for (unsigned h = 0; h < line->length; h++)
        counts[line->slots[h].owner]++;
    struct phrase shares = { "" };
    for (int owner = 0; owner < OWNERS; owner++)
        phrase_add(&shares, "%s\"%s\":%u", owner ? "," : "", lor_bus_owner(owner, NULL), counts[owner]);
    print_event(d, TRACK_BEAM, time, duration, phrase("line %u", line->v), shares);
    debugger_say(d, ",{\"name\":\"Slots\",\"pid\":1,\"ts\":%s,\"ph\":\"C\",\"args\":{%s}}",
                 span(d, 0, time).text, shares.text);
}

void trace_print(struct debugger *d, const struct field_record *field)
{
    static const char *const names[TRACKS] = { NULL,
                                               "Beam",
                                               "CPU writes",
                                               "Copper writes",
                                               "Blitter",
                                               "Interrupt requests",
                                               "Interrupt handlers",
                                               "Sections" };
    debugger_say(d, "{\"displayTimeUnit\":\"ns\",\"traceEvents\":[");
    debugger_say(d,
                 "{\"name\":\"process_name\",\"pid\":1,\"ph\":\"M\",\"args\":{\"name\":\"Amiga frame %d\"}}",
                 (int)field->frame);
    for (int track = TRACK_BEAM; track < TRACKS; track++)
        debugger_say(
            d, ",{\"name\":\"thread_name\",\"pid\":1,\"tid\":%d,\"ph\":\"M\",\"args\":{\"name\":\"%s\"}}",
            track, names[track]);
    for (unsigned n = 0; n < field->line_count; n++) {
        int64_t start = later(field->lines[n].time, field->start);
        int64_t end = n + 1 < field->line_count ? field->lines[n + 1].time : field->end;
        print_line(d, &field->lines[n], start - field->start, later(end - start, 0));
    }
    for (unsigned n = 0; n < field->happening_count; n++)
        print_happening(d, &field->happenings[n], field->happenings[n].at.time - field->start);
    debugger_say(d, "]}");
}
