#include "asl/asl.h"
#include "boot/modules.h"

extern const void *const asl_calls[];

static const struct request_kind *const kinds[] = { &file_request_kind, &font_request_kind,
                                                    &mode_request_kind };

static struct request *request_of(void *published)
{
    return (struct request *)((uint8_t *)published - offsetof(struct request, file));
}

void *AllocAslRequest(uint32_t type, const struct TagItem *tags)
{
    struct request *request = type < COUNT(kinds) ? NEW(struct request) : NULL;
    if (!request)
        return NULL;
    if (tags && !(request->tags = CloneTagItems(tags))) {
        DELETE(request);
        return NULL;
    }
    request->kind = kinds[type];
    request->kind->setup(request);
    request->kind->take_tags(request, tags);
    return &request->file;
}

void *AllocFileRequest(void)
{
    return AllocAslRequest(0, NULL);
}

void FreeAslRequest(void *published)
{
    if (!published)
        return;
    struct request *request = request_of(published);
    if (request->kind == &file_request_kind && request->file.argument.wa_Lock)
        UnLock(request->file.argument.wa_Lock);
    FreeTagItems(request->tags);
    DELETE(request);
}

ALIAS(FreeFileRequest, FreeAslRequest);

int32_t AslRequest(void *published, const struct TagItem *tags)
{
    if (!published)
        return false;
    struct request *request = request_of(published);
    request->kind->take_tags(request, tags);
    bool has_answer = dialogue_run(request, tags);
    SetIoErr(0);
    return has_answer;
}

int32_t RequestFile(void *published)
{
    return AslRequest(published, NULL);
}

const struct module asl_module = { "asl.library", NT_LIBRARY, asl_calls, sizeof(struct Library),
                                   module_needs_intuition };
ON_DEMAND(asl_module);
