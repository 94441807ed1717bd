/* shell.h: the command line interpreter. It runs a disk's startup-sequence and then gives a prompt.
 *
 * Kickstart 1.3's commands are written in BCPL and cannot run without its inner workings, and others patch a
 * Kickstart. So the shell has its own versions of those that start-up scripts use. */
#ifndef SHELL_SHELL_H
#define SHELL_SHELL_H

#include "dos/library.h"
#include "dos/parsing.h"

enum { WORD_SIZE = 256 };

struct script {
    struct script *outer;
    char *text;
    const char *next;
};

struct shell {
    struct script *script; /* the innermost, or NULL */
    BPTR more_commands;    /* to be read when the scripts have run out */
    BPTR input, output;    /* where the present command has been redirected, or 0 */
    bool has_ended, wants_workbench;
    /* A disk's tools may fail here for want of a part of Kickstart that its title does not need. So the
     * startup-sequence goes on whatever they return, until it sets a limit of its own. */
    bool forgives;
    /* The last command was not found. A usual Workbench may have it, so no script stops for that. */
    bool lacks_command;
};

static inline struct shell *this_shell(void)
{
    return this_process()->pr_ShellPrivate;
}

/* ---- builder.c: text that grows. After a failure it is NULL, and stays so. ---- */

struct builder {
    char *text; /* for FreeVec() */
    uint32_t length, capacity;
    bool has_failed;
};

void builder_add(struct builder *builder, const char *text, size_t length);
void builder_add_text(struct builder *builder, const char *text);

/* ---- processes.c ---- */

void shell_start_first(void);
/* Starts another shell for one line, which takes over the present command's redirections. */
bool shell_start_background(const char *line);

/* ---- scripts.c ---- */

/* These make it the innermost script. */
bool script_push_text(struct shell *shell, const char *text);
bool script_push_file(const char *name, const char *arguments);
void script_drop_all(struct shell *shell);
/* Passes the next line of the innermost script, and returns it; NULL at its end. A line feed ends it. */
const char *script_next_line(struct script *script);
void scripts_run(void);

/* ---- lines.c ---- */

/* Takes the next word, without its quotes. False at the end of the line or at a comment. */
bool line_next_word(const char **line, char word[WORD_SIZE]);
/* Returns whether there was a command in it. */
bool line_run(const char *line);
/* Runs a program that has been loaded, with arguments in which nothing is substituted. */
void line_run_program(const char *name, BPTR segments, const char *arguments);

/* ---- launch.c ---- */

/* Looks in the current folder, the path and C:. Returns fib_DirEntryType, or 0. */
int32_t launch_find(const char *name, char path[PATH_SIZE]);
bool launch_is_bcpl(BPTR segments);
int32_t launch_program(const char *name, BPTR segments, const char *arguments);
int32_t launch_command(const char *name, const char *arguments);

/* ---- commands.c, and the tables that it looks in ---- */

/* When the shell's own command is run in place of a file of its name. One in BCPL always gives way. */
enum precedence {
    BEFORE_C,   /* unless the file is outside C: */
    BEFORE_ALL, /* the file would reach into Kickstart or its shell */
    AFTER_ALL   /* the name is a common word, which a disk may use for something else */
};

struct command {
    const char *name;
    /* For ReadArgs(); `run` is given the values. With none it is given the rest of the line. */
    const char *template;
    int32_t (*run)(const void *given);
    enum precedence precedence;
};

/* Each ends with an entry that has no name. */
extern const struct command script_commands[], setting_commands[], file_commands[], listing_commands[],
    system_commands[];

/* NULL if the shell has no such command. */
const struct command *command_find(const char *name);
int32_t command_run(const struct command *command, const char *arguments);
/* Prints IoErr() if need be, and gives the return code. */
int32_t command_report(bool succeeded, const char *subject);
/* Calls `visit` for each match until it returns false. Returns whether all went well. */
bool command_visit(const char *pattern, bool (*visit)(struct AnchorPath *match, void *context),
                   void *context);
bool command_change_folder(const char *name);
/* Copies from a file's present position to its end. */
bool command_copy_contents(BPTR from, BPTR to);

/* ---- Starting what a disk holds: search.c, chooser.c and autostart.c ---- */

enum { MOST_CHOICES = 9, CHOICE_NAME_SIZE = 128 };

struct choice {
    enum { START_COMMAND, START_TOOL, START_PROJECT, START_SCRIPT, START_SLAVE } kind;
    int32_t promise;
    char name[CHOICE_NAME_SIZE];
};

struct choices {
    int16_t count;
    struct choice items[MOST_CHOICES]; /* the most promising first */
};

void search_system_volume(struct choices *choices);
/* The program that a project's icon names. */
bool search_for_tool(const char *project, const char *tool, char path[PATH_SIZE]);
/* NULL if the user wants none. */
const struct choice *chooser_ask(const struct choices *choices, bool counts_down);
/* Returns false if there is nothing to start. */
bool autostart_disk(void);
/* Runs the host's program, and once more from its icon if it will have nothing to do with a shell. */
void autostart_host_program(const char *name, BPTR segments, const char *arguments);

/* ---- Starting what the host offers: host_start.c. Neither returns if the program cannot be loaded. ---- */

void host_start_program(const char *name, const char *arguments);
void host_start_choice(const char *arguments, bool is_attended);

#endif
