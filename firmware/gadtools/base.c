#include "boot/modules.h"
#include "gadtools/gadtools.h"

extern const void *const gadtools_calls[];

struct Screen *GetVisualInfoA(struct Screen *screen)
{
    return screen;
}

/* GTBB_Recessed counts by being there, whatever its value. */
void DrawBevelBoxA(struct RastPort *port, int16_t left, int16_t top, int16_t width, int16_t height,
                   const struct TagItem *tags)
{
    const struct Screen *screen = (const struct Screen *)GetTagData(GT_VisualInfo, 0, tags);
    if (screen)
        draw_frame(port, &(struct IBox){ left, top, width, height }, screen->pens,
                   GetTagData(GTBB_FrameType, FRAME_BUTTON, tags), FindTagItem(GTBB_Recessed, tags));
}

struct IntuiMessage *GT_FilterIMsg(struct IntuiMessage *message)
{
    return message;
}

ALIAS(GT_PostFilterIMsg, GT_FilterIMsg);

struct IntuiMessage *GT_GetIMsg(struct MsgPort *port)
{
    return GetMsg(port);
}

void GT_ReplyIMsg(struct IntuiMessage *message)
{
    if (message)
        ReplyMsg(&message->ExecMessage);
}

void GT_RefreshWindow(struct Window *window)
{
    for (struct Gadget *gadget = window->FirstGadget; gadget; gadget = gadget->NextGadget)
        if (gadget_is_custom(gadget))
            RefreshGList(gadget, window, NULL, 1);
}

void GT_BeginRefresh(struct Window *window)
{
    BeginRefresh(window);
}

void GT_EndRefresh(struct Window *window, int16_t is_complete)
{
    EndRefresh(window, is_complete);
}

const struct module gadtools_module = { "gadtools.library", NT_LIBRARY, gadtools_calls,
                                        sizeof(struct Library), module_needs_intuition };
ON_DEMAND(gadtools_module);
