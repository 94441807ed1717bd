/* Looks through the system volume for what a user would start, and ranks it. */
#include "amiga/hunks.h"
#include "shell/shell.h"
#include "workbench/workbench.h"

enum { DEEPEST_FOLDER = 3, TOKENS_SIZE = 400 };
/* Otherwise a program promises as much as it has kilobytes. */
enum { SCRIPT_PROMISE = 200, NAMESAKE_PROMISE = 1000, ICON_PROMISE = 2000, SIDELINE_PROMISE = -10000 };

static const char system_names[] =
    "(C|S|L|T|Libs|Devs|Fonts|System|Prefs|Tools|Utilities|Expansion|Storage|Locale|"
    "Classes|Rexxc|Trashcan|Shell|CLI|#?.library|#?.device|#?.font|#?-handler)";
static const char sideline_names[] =
    "(#?install#?|#?read#?me#?|#?setup#?|#?prefs|Preferences|#?config#?|#?editor#?|"
    "#?virus#?|#?.(doc|dok|txt|guide)|Doc|Docs|Manual|Instructions|More|MuchMore|"
    "PPMore|Less|MultiView|AmigaGuide|Clock)";
static const char script_tools[] = "(IconX|IconJ|XIcon|Execute)";

struct search {
    struct choices *choices;
    enum { ICONS_IN_DRAWERS, ALL_IN_THE_ROOT, ALL_ANYWHERE } reach;
    int16_t depth;
    char volume[DEVICE_NAME_SIZE], name[PATH_SIZE], tool[PATH_SIZE];
    char system[TOKENS_SIZE], sideline[TOKENS_SIZE], scripts[sizeof script_tools];
};

/* 0 if it is none. */
static int32_t size_of_program(const char *name)
{
    BPTR file = file_open(name, MODE_OLDFILE);
    uint32_t first = 0;
    Read(file, &first, sizeof first);
    struct FileInfoBlock info;
    int32_t size = first == HUNK_HEADER && ExamineFH(file, &info) ? info.fib_Size : 0;
    Close(file);
    return size;
}

/* An icon often names the disk or drawer where the tool once was. */
bool search_for_tool(const char *project, const char *tool, char path[PATH_SIZE])
{
    int32_t window = dos_set_window(NO_REQUESTERS);
    bool is_found = false;
    for (int attempt = 0; attempt < 2 && !is_found; attempt++) {
        text_copy(path, FilePart(project) - project + 1, project);
        is_found = AddPart(path, attempt ? FilePart(tool) : tool, PATH_SIZE) && dos_entry_type(path) < 0;
    }
    is_found = is_found || launch_find(FilePart(tool), path) < 0;
    dos_set_window(window);
    return is_found;
}

static void offer(struct search *search, int kind, int32_t promise)
{
    struct choices *choices = search->choices;
    const char *name = FilePart(search->name);
    if (!text_compare(name, search->volume, MIN(strlen(name), strlen(search->volume))))
        promise += NAMESAKE_PROMISE;
    if (MatchPatternNoCase(search->sideline, name))
        promise += SIDELINE_PROMISE;
    for (int i = 0; i < choices->count; i++)
        if (text_same(choices->items[i].name, search->name))
            return;
    if (strlen(search->name) >= CHOICE_NAME_SIZE)
        return;
    int place = choices->count;
    for (; place && choices->items[place - 1].promise < promise; place--)
        if (place < MOST_CHOICES)
            choices->items[place] = choices->items[place - 1];
    if (place == MOST_CHOICES)
        return;
    choices->items[place] = (struct choice){ .kind = kind, .promise = promise };
    text_copy(choices->items[place].name, CHOICE_NAME_SIZE, search->name);
    choices->count = MIN(choices->count + 1, MOST_CHOICES);
}

static void consider_project(struct search *search, const char *tool)
{
    const char *tool_name = FilePart(tool);
    if (MatchPatternNoCase(search->scripts, tool_name)) {
        if (dos_entry_type(search->name) < 0)
            offer(search, START_SCRIPT, ICON_PROMISE + SCRIPT_PROMISE);
    } else if (text_same(tool_name, "WHDLoad")) {
        offer(search, START_SLAVE, ICON_PROMISE + SCRIPT_PROMISE);
    } else if (!MatchPatternNoCase(search->system, tool_name) &&
               search_for_tool(search->name, tool, search->tool)) {
        int32_t size = size_of_program(search->tool);
        if (size)
            offer(search, START_PROJECT,
                  (MatchPatternNoCase(search->sideline, tool_name) ? SIDELINE_PROMISE : 0) + ICON_PROMISE +
                      size / 1024);
    }
}

/* Returns whether it is a program. */
static bool consider_program(struct search *search, int kind, int32_t promise)
{
    int32_t size = size_of_program(search->name);
    if (size)
        offer(search, kind, promise + size / 1024);
    return size;
}

static void consider_icon(struct search *search)
{
    struct DiskObject *icon = GetDiskObject(search->name);
    if (!icon)
        return;
    if (icon->do_Type == WBTOOL)
        consider_program(search, START_TOOL, ICON_PROMISE);
    else if (icon->do_Type == WBPROJECT && icon->do_DefaultTool && icon->do_DefaultTool[0])
        consider_project(search, icon->do_DefaultTool);
    FreeDiskObject(icon);
}

static bool has_icon(struct search *search)
{
    format_text(search->tool, PATH_SIZE, "%s%s", search->name, icon_suffix);
    return dos_entry_type(search->tool) < 0;
}

/* A drawer full of data takes half a minute to list, and its program mostly has its name or the disk's. */
static bool holds_namesake(struct search *search, const char *drawer)
{
    const char *const names[] = { drawer, search->volume };
    int16_t count = search->choices->count;
    size_t length = strlen(search->name);
    for (size_t i = 0; i < COUNT(names); i++, search->name[length] = 0)
        if (AddPart(search->name, names[i], PATH_SIZE))
            consider_icon(search);
    return search->choices->count > count;
}

static bool is_worth_entering(struct search *search, const char *drawer)
{
    if (search->depth >= DEEPEST_FOLDER)
        return false;
    if (search->reach == ICONS_IN_DRAWERS)
        return has_icon(search) && !holds_namesake(search, drawer);
    return search->reach == ALL_ANYWHERE;
}

static bool visit(struct AnchorPath *match, void *context)
{
    struct search *search = context;
    text_copy(search->name, PATH_SIZE, match->ap_Buf);
    char *suffix = search->name + MAX(strlen(search->name), strlen(icon_suffix)) - strlen(icon_suffix);
    bool is_icon = text_same(suffix, icon_suffix);
    if (is_icon)
        *suffix = 0;
    const char *name = FilePart(search->name);
    if (match->ap_Flags & APF_DIDDIR) {
        search->depth--;
    } else if (!name[0] || MatchPatternNoCase(search->system, name)) {
        return true;
    } else if (match->ap_Info.fib_DirEntryType > 0) {
        if (is_worth_entering(search, match->ap_Info.fib_FileName)) {
            match->ap_Flags |= APF_DODIR;
            search->depth++;
        }
    } else if (is_icon) {
        consider_icon(search);
    } else if (search->reach != ICONS_IN_DRAWERS && !command_find(name) &&
               (search->reach == ALL_IN_THE_ROOT || !has_icon(search))) {
        consider_program(search, START_COMMAND, 0);
    }
    return true;
}

/* A floppy is slow to look through, so the reach widens only while nothing but sidelines has been found. */
void search_system_volume(struct choices *choices)
{
    struct search *search = dos_allocate(sizeof *search);
    if (!search)
        return;
    search->choices = choices;
    ParsePatternNoCase(system_names, search->system, sizeof search->system);
    ParsePatternNoCase(sideline_names, search->sideline, sizeof search->sideline);
    ParsePatternNoCase(script_tools, search->scripts, sizeof search->scripts);
    int32_t window = dos_set_window(NO_REQUESTERS);
    BPTR root = Lock("SYS:", SHARED_LOCK);
    if (root)
        bstr_copy(search->volume, sizeof search->volume,
                  ((struct DosList *)BADDR(LOCK(root)->fl_Volume))->dol_Name);
    for (; root && search->reach <= ALL_ANYWHERE && (!choices->count || choices->items[0].promise < 0);
         search->reach++)
        command_visit("SYS:#?", visit, search);
    UnLock(root);
    dos_set_window(window);
    FreeVec(search);
}
