/* Passing the machine between the system and the game. All that is done on the game's side of the switch,
 * whose stack lies outside BaseMem. */
#include "graphics/graphics.h"
#include "whdload/whdload.h"

enum { EXEC_DISABLE = 120, EXEC_ENABLE = 126, GFX_LOAD_VIEW = 222, GFX_WAIT_TOF = 270 };
enum {
    BASE_MEM_FILL = 0xCC,
    COPPER_LIST_ADDRESS = 0x1000,
    FIRST_INTERRUPT = 25,
    FIRST_TRAP = 32,
    TRAPS = 16
};
enum { ILLEGAL = 4, ZERO_DIVIDE, CHK, TRAPV, PRIVILEGE, TRACE, LINE_A, LINE_F };

#define END_OF_COPPER_LIST 0xFFFFFFFEU
#define NO_EXEC_BASE 0xF0000001U /* odd, so that a call of the system is an exception */

static struct chips system_chips, game_chips;
static void *system_vbr, *game_vbr;
static uint32_t system_cacr;
static void (*waiting_job)(void *argument);
static void *job_argument;

/* ---- The game's side ---- */

static void map_rom(struct range rom)
{
    if (whd.mapped_rom.size)
        ask_host(HOST_MAP_ROM, (uint32_t)rom.start, rom.size, 0, 0);
}

static void take_from_system(void)
{
    chips_put_aside(&system_chips);
    if (whd.attn_flags & AFF_68020)
        system_cacr = exchange_cacr(0);
    caches_flush();
    if (whd.attn_flags & AFF_68010)
        system_vbr = exchange_vbr(game_vbr);
    if (whd.can_return)
        memory_swap();
    map_rom(whd.mapped_rom);
    whd.game_is_running = true;
}

static void give_to_system(const struct chips *chips)
{
    whd.game_is_running = false;
    map_rom((struct range){ 0 });
    memory_swap();
    if (whd.attn_flags & AFF_68010)
        game_vbr = exchange_vbr(system_vbr);
    caches_flush();
    if (whd.attn_flags & AFF_68020)
        exchange_cacr(system_cacr);
    chips_bring_back(chips);
    switch_to_system();
}

/* The system gets neither the display nor the keyboard, so the game finds those as it left them. */
void on_system(void (*job)(void *argument), void *argument)
{
    if (!whd.game_is_running) {
        job(argument);
        return;
    }
    struct chips lent = system_chips;
    lent.dmacon &= DMAF_MASTER | DMAF_DISK | DMAF_BLITTER;
    lent.cias[0].mask &= ~ICRF(SERIAL);
    uint16_t dmacon = system_chips.dmacon;
    uint8_t mask = system_chips.cias[0].mask;
    waiting_job = job;
    job_argument = argument;

    chips_put_aside(&game_chips);
    give_to_system(&lent);
    take_from_system();
    system_chips.dmacon = dmacon;
    system_chips.cias[0].mask = mask;
    if (whd.switch_callback)
        call_switch_callback(whd.switch_callback);
    chips_bring_back(&game_chips);
}

static void forward_if(uint16_t flag, unsigned vector)
{
    if (whd.flags & flag)
        vector_actions[vector] = VECTOR_FORWARDED;
}

static void choose_what_is_forwarded(void)
{
    memset(vector_actions + FIRST_INTERRUPT, VECTOR_FORWARDED, FIRST_TRAP - FIRST_INTERRUPT);
    vector_actions[TRACE] = VECTOR_FORWARDED;
    for (unsigned trap = 0; trap < TRAPS; trap++)
        forward_if(WHDLF_EmulTrap, FIRST_TRAP + trap);
    forward_if(WHDLF_EmulIllegal, ILLEGAL);
    forward_if(WHDLF_EmulDivZero, ZERO_DIVIDE);
    forward_if(WHDLF_EmulChk, CHK);
    forward_if(WHDLF_EmulTrapV, TRAPV);
    forward_if(WHDLF_EmulPriv, PRIVILEGE);
    forward_if(WHDLF_EmulLineA, LINE_A);
    forward_if(WHDLF_EmulLineF, LINE_F);
}

/* With a table of our own, the game's vectors are used only as its flags say. Otherwise ours are where the
 * game's go, and last until it writes those. */
static void prepare_vectors(void)
{
    unsigned count = vector_table ? VECTOR_COUNT : STUB_COUNT;
    for (unsigned vector = 2; vector < count; vector++)
        vector_table[vector] = &vector_stubs[MIN(vector, STUB_COUNT - 1)];
    if (whd.flags & WHDLF_NoDivZero)
        vector_actions[ZERO_DIVIDE] = VECTOR_IGNORED;
    if (vector_table)
        choose_what_is_forwarded();
}

void begin_game(void)
{
    volatile uint32_t *base = NULL;
    take_from_system();
    host_fill(NULL, whd.flags & WHDLF_ClearMem ? 0 : BASE_MEM_FILL, whd.base_size);
    base[0] = 0;
    base[1] = NO_EXEC_BASE;
    base[COPPER_LIST_ADDRESS / 4] = END_OF_COPPER_LIST;
    prepare_vectors();
    chips_prepare(&game_chips, (void *)COPPER_LIST_ADDRESS);
    chips_bring_back(&game_chips);
    caches_flush();
    ask_host(HOST_FREEZE_ON_KEY, whd.options.quit_key, (uint32_t)quit_entry, (uint32_t)&is_busy, 0);
    enter_slave(slave_text(ws_GameLoader), whd.base_size);
}

void end_game(void)
{
    ask_host(HOST_FREEZE_ON_KEY, 0, 0, 0, 0);
    chips_put_aside(&game_chips);
    chips_reset_display(chips_are_ntsc());
    if (whd.can_return)
        give_to_system(&system_chips);
    int32_t code = report_to_host();
    if (!whd.crash.vector)
        ask_host(HOST_ENDED, code, 0, 0, 0);
    for (;;)
        __asm__ volatile("stop #0x2700");
}

void quit_game(void)
{
    whd.reason = TDREASON_OK;
    end_game();
}

void note_exception(const struct trap *trap)
{
    whd.reason = REASON_EXCEPTION;
    whd.crash.vector = trap->vector;
    whd.crash.pc = trap_origin(trap, &whd.crash.address);
    refuse("the game has crashed, with exception %lu at $%lx", trap->vector, whd.crash.pc);
}

/* ---- The system's side ---- */

static void show_view(const struct GfxBase *graphics, const struct View *view)
{
    call_library(graphics, GFX_LOAD_VIEW, 0, 0, 0, 0, 0, NULL, view);
    for (int field = 0; field < 2; field++)
        call_library(graphics, GFX_WAIT_TOF, 0, 0, 0, 0, 0, NULL, NULL);
}

static void take_turns(void)
{
    for (;;) {
        waiting_job = NULL;
        call_exec(EXEC_DISABLE, 0, 0, NULL, NULL);
        switch_to_game();
        call_exec(EXEC_ENABLE, 0, 0, NULL, NULL);
        if (!waiting_job)
            return;
        waiting_job(job_argument);
    }
}

void run_game(void)
{
    enum { FRAME_68000 = 6, FRAME_68010 = 8 };
    const struct GfxBase *graphics = call_exec(EXEC_OPEN_LIBRARY, 0, 0, NULL, "graphics.library");
    const struct View *view = graphics->ActiView;
    bool has_vbr = whd.attn_flags & AFF_68010;
    frame_size = has_vbr ? FRAME_68010 : FRAME_68000;
    game_vbr = vector_table = has_vbr && !whd.options.no_vbr_move ? whd.work->vectors : NULL;
    own_stack_top = whd.work->stack + sizeof whd.work->stack;
    caches_prepare();
    show_view(graphics, NULL);
    ask_host(HOST_STARTED, (uint32_t)(whd.slave.start - sizeof(BPTR)), (uint32_t)whd.options.slave, 0, 0);
    take_turns();
    show_view(graphics, view);
    call_exec(EXEC_CLOSE_LIBRARY, 0, 0, NULL, graphics);
}
