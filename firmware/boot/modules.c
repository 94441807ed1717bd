#include "boot/modules.h"

#include "dos/dos.h"
#include "support/chips.h"

extern const struct module graphics_module, ciaa_module, ciab_module, keyboard_module, trackdisk_module;
extern const struct module_tag *const modules_on_demand[], *const modules_on_demand_end[];

/* Programs find graphics.library by counting two steps along the list from exec, so the order matters.
 * expansion.library, which finds the fast RAM, is made before these. */
static const struct module *const essential[] = { &graphics_module, &ciaa_module, &ciab_module,
                                                  &keyboard_module, &trackdisk_module };

#define TAG(tag, type, priority, name, init)                                                                 \
    static const struct Resident tag = { RTC_MATCHWORD, &tag, &tag + 1,        0,   OCS_VERSION, type,       \
                                         priority,      name, module_identity, init }

TAG(exec_tag, NT_LIBRARY, 120, exec_name, NULL);
TAG(expansion_tag, NT_LIBRARY, 110, "expansion.library", NULL);
TAG(cia_tag, NT_RESOURCE, 80, "cia.resource", NULL);
TAG(graphics_tag, NT_LIBRARY, 65, "graphics.library", NULL);
TAG(keyboard_tag, NT_DEVICE, 60, "keyboard.device", NULL);
TAG(trackdisk_tag, NT_DEVICE, 20, "trackdisk.device", NULL);
/* A boot block finds this, and hands its rt_Init back as the way to go on. */
TAG(dos_tag, NT_LIBRARY, 0, "dos.library", dos_boot);

const struct Resident *const resident_modules[]
    __attribute__((section(".residents"))) = { &exec_tag,     &expansion_tag, &cia_tag, &graphics_tag,
                                               &keyboard_tag, &trackdisk_tag, &dos_tag };

struct release {
    uint8_t version, revision;
};

/* Programs choose by the version what else they may call, so it is that of the release made for these chips.
 */
static struct release release_for_chips(void)
{
    if (chipset_is_aga())
        return (struct release){ NEWEST_VERSION, 68 };
    return denise_is_ecs() ? (struct release){ ECS_VERSION, 175 } : (struct release){ OCS_VERSION, 5 };
}

void module_publish(struct Library *library, uint8_t type, const char *name)
{
    struct ExecBase *exec = SysBase;
    if (library == &exec->LibNode) {
        struct release release = release_for_chips();
        library->lib_Version = release.version;
        exec->SoftVer = release.revision;
    }
    library->lib_Node.ln_Type = type;
    library->lib_Node.ln_Name = name;
    library->lib_Version = exec->LibNode.lib_Version;
    library->lib_Revision = exec->SoftVer;
    library->lib_IdString = module_identity;
    list_publish(library_list(type), library);
}

bool module_owns_tag(const struct Resident *tag)
{
    return tag->rt_IdString == module_identity && !tag->rt_Init;
}

bool module_is_ours(const struct Library *library)
{
    return library->lib_IdString == module_identity;
}

struct Library *module_create(const struct module *module)
{
    struct Library *library = MakeLibrary(module->calls, NULL, NULL, module->size, 0);
    if (!library)
        return NULL;
    module_publish(library, module->type, module->name);
    if (module->setup)
        module->setup(library);
    return library;
}

void modules_start_essential(void)
{
    for (size_t i = 0; i < COUNT(essential); i++)
        module_create(essential[i]);
}

static struct Library *start(uint8_t type, const char *name, int8_t priority)
{
    for (const struct module_tag *const *tag = modules_on_demand; tag < modules_on_demand_end; tag++)
        if ((*tag)->module->type == type && (*tag)->resident.rt_Pri == priority &&
            text_same((*tag)->module->name, name))
            return module_create((*tag)->module);
    return NULL;
}

struct Library *module_start(uint8_t type, const char *name)
{
    return start(type, name, 0);
}

struct Library *module_start_stand_in(uint8_t type, const char *name)
{
    return start(type, name, STAND_IN_PRIORITY);
}

void module_needs_intuition(void *base)
{
    (void)base;
    library_find(NT_LIBRARY, "intuition.library");
}
