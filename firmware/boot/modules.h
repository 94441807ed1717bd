/* modules.h: the ROM's libraries, devices and resources. Most take no RAM until a program asks for them. */
#ifndef BOOT_MODULES_H
#define BOOT_MODULES_H

#include "exec/exec.h"

/* The versions of releases 1.3, 2.04 and 3.1. */
enum { OCS_VERSION = 34, ECS_VERSION = 37, NEWEST_VERSION = 40 };

struct module {
    const char *name;
    uint8_t type;
    const void *const *calls;
    uint16_t size;
    void (*setup)(void *base); /* may be NULL */
};

struct module_tag {
    struct Resident resident;
    const struct module *module;
};

/* In the ROM's header. */
extern const char module_identity[], exec_name[];

/* Lists a module among those that are made when a program first opens them. It must follow the definition. */
#define ON_DEMAND(definition) MODULE_TAG(definition, 0)
/* The same, for one that does less than the original, and so is made only if no disk has that. */
#define STAND_IN(definition) MODULE_TAG(definition, STAND_IN_PRIORITY)
enum { STAND_IN_PRIORITY = -128 };

#define MODULE_TAG(definition, priority)                                                                     \
    static const struct module_tag definition##_tag = {                                                      \
        { RTC_MATCHWORD, &definition##_tag.resident, &definition##_tag + 1, 0, NEWEST_VERSION,               \
          definition.type, priority, definition.name, module_identity, NULL },                               \
        &definition                                                                                          \
    };                                                                                                       \
    static const struct module_tag *const definition##_entry __attribute__((section(".modules"), used)) =    \
        &definition##_tag

/* What ResModules begins as. rom.ld puts the tags of ON_DEMAND after it, and then the end. */
extern const struct Resident *const resident_modules[];

struct Library *module_create(const struct module *module);
/* The setup of a module that has none to do, but calls Intuition. */
void module_needs_intuition(void *base);
void modules_start_essential(void);
/* NULL if the ROM has no such module, or there is no memory for it. */
struct Library *module_start(uint8_t type, const char *name);
struct Library *module_start_stand_in(uint8_t type, const char *name);
void module_publish(struct Library *library, uint8_t type, const char *name);
bool module_is_ours(const struct Library *library);
/* Such a tag has no recipe: its module is made by name. */
bool module_owns_tag(const struct Resident *tag);

#endif
