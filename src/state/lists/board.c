/* board.c: the state of what surrounds the custom chips. */
#include "state/fields.h"

static const struct field cia_timer_fields[] = {
    ANY(cia_timer, counter),  ANY(cia_timer, latch),  ANY(cia_timer, control),
    ANY(cia_timer, pipeline), ANY(cia_timer, toggle), END,
};

static const struct field cia_tod_fields[] = {
    TIME(cia_tod, due),
    ANY(cia_tod, count),
    ANY(cia_tod, alarm),
    ANY(cia_tod, latch),
    ANY(cia_tod, latched),
    ANY(cia_tod, stopped),
    END,
};

static const struct field cia_fields[] = {
    PAST(cia, cycle),
    GROUP(cia, timer, cia_timer),
    GROUP(cia, tod, cia_tod),
    ANY(cia, port),
    ANY(cia, direction),
    ANY(cia, flags),
    ANY(cia, mask),
    ANY(cia, requesting),
    ANY(cia, sdr),
    ANY(cia, shifter),
    ANY(cia, shift_count),
    ANY(cia, sdr_full),
    ANY(cia, cnt),
    END,
};

static const struct field drive_fields[] = {
    PAST(drive, motor_start),
    DUE(drive, seat_time),
    TIME(drive, step_time),
    ANY(drive, angle),
    WITHIN(drive, disk, LOR_NO_DISK, LOR_MAX_DISKS - 1),
    WITHIN(drive, cylinder, 0, DISK_CYLINDERS - 1),
    ANY(drive, id_bit),
    ANY(drive, motor),
    ANY(drive, changed),
    END,
};

static const struct field floppy_fields[] = {
    GROUP(floppy, drive, drive),
    DUE(floppy, index_time),
    ANY(floppy, control),
    WITHIN(floppy, reading, -1, FLOPPY_DRIVES - 1),
    END,
};

static const struct field mouse_axis_fields[] = {
    PAST(mouse_axis, paid_until),
    ANY(mouse_axis, backlog),
    ANY(mouse_axis, counter),
    END,
};

static const struct field game_port_fields[] = {
    GROUP(game_port, axis, mouse_axis),
    ANY(game_port, buttons),
    WITHIN(game_port, shifts, 0, CD32_SHIFTS),
    ANY(game_port, clock_low),
    END,
};

static const struct field keyboard_fields[] = {
    WITHIN(keyboard, phase, KEYBOARD_IDLE, KEYBOARD_RESETTING),
    WITHIN(keyboard, errand, KEYBOARD_FIRST_SYNC, KEYBOARD_SENDING_CODE),
    ANY(keyboard, code),
    ANY(keyboard, shifter),
    ANY(keyboard, bits_left),
    ANY(keyboard, next_listed),
    ANY(keyboard, listing),
    ANY(keyboard, overflowed),
    ANY(keyboard, caps_lock),
    ANY(keyboard, data_pulled),
    WITHIN(keyboard, buffered, 0, KEYBOARD_BUFFER_SIZE),
    ANY(keyboard, buffer),
    ANY(keyboard, held),
    END,
};

static const struct field ricoh_fields[] = { BITS(ricoh, mode, 0x07), BITS(ricoh, banks, 0x0F), END };

static const struct field battery_clock_fields[] = {
    DUE(battery_clock, next_second),
    BITS(battery_clock, digit, 0x0F),
    ANY(battery_clock, carry_held),
    GROWN(battery_clock, ricoh, ricoh, 1),
    END,
};

static const struct field autoconfig_fields[] = {
    BITS(autoconfig, base, 0xFFFF0000),
    BITS(autoconfig, low_nibble, 0x0F),
    ANY(autoconfig, done),
    END,
};

static const struct field ide_drive_fields[] = {
    ANY(ide_drive, status),
    ANY(ide_drive, error),
    ANY(ide_drive, heads),
    ANY(ide_drive, track_sectors),
    ANY(ide_drive, multiple),
    ANY(ide_drive, interrupt),
    END,
};

static const struct field ide_fields[] = {
    GROUP(ide, drive, ide_drive),
    TIME(ide, light_until),
    ANY(ide, task),
    ANY(ide, control),
    ANY(ide, command),
    WITHIN(ide, unit, 0, IDE_UNITS - 1),
    ANY(ide, block_left),
    ANY(ide, sectors_left),
    WITHIN(ide, position, 0, LOR_SECTOR_SIZE),
    ANY(ide, sector),
    ANY(ide, buffer),
    END,
};

static const struct field gayle_fields[] = {
    ANY(gayle, card_control), ANY(gayle, changes),      ANY(gayle, enable),
    ANY(gayle, config),       ANY(gayle, id_bits_read), ANY(gayle, ide_request),
    ANY(gayle, requesting),   GROUP(gayle, ide, ide),   END,
};

static const struct field fat_gary_fields[] = {
    ANY(fat_gary, timeout_is_bus_error),
    ANY(fat_gary, timeout_is_off),
    ANY(fat_gary, is_warm),
    ANY(fat_gary, ramsey_control),
    END,
};

static const struct field scsi_fields[] = {
    ANY(scsi, control),
    WITHIN(scsi, selected, 0, WD_REGISTERS - 1),
    ANY(scsi, registers),
    ANY(scsi, interrupt),
    END,
};

static const struct field timed_input_fields[] = {
    ANY(timed_input, time), ANY(timed_input, value), ANY(timed_input, kind), ANY(timed_input, unit), END,
};

static const struct field input_queue_fields[] = {
    WITHIN(input_queue, count, 0, INPUT_QUEUE_SIZE),
    GROUP(input_queue, waiting, timed_input),
    END,
};

const struct field board_fields[] = {
    GROUP(board, cia, cia),
    ANY(board, overlay),
    RARE_FLAG(board, kickstart_locked),
    ANY(board, power_light),
    ANY(board, handshake),
    GROUP(board, floppy, floppy),
    GROUP(board, game_port, game_port),
    ANY(board, parallel_sticks),
    GROUP(board, keyboard, keyboard),
    GROUP(board, clock, battery_clock),
    GROWN(board, autoconfig, autoconfig, CARD_SLOTS - 1),
    GROUP(board, gayle, gayle),
    GROWN(board, fat_gary, fat_gary, 1),
    GROWN(board, scsi, scsi, 1),
    GROUP(board, input, input_queue),
    END,
};
