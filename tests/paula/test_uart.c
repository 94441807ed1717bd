#include "board/probe.h"

enum {
    BIT = 100,
    LONG = 0x8000,
    OVRUN = 0x8000,
    RBF = 0x4000,
    TBE = 0x2000,
    TSRE = 0x1000,
    RXD = 0x0800,
    DATA = 0x03FF
};

static void assert_sent(struct lor_machine *m, const char *text, size_t size)
{
    char sent[16];
    assert_int_equal(lor_read_stream(m, LOR_STREAM_SERIAL, sent, sizeof sent), size);
    assert_memory_equal(sent, text, size);
}

static void the_buffer_empties_into_the_shifter_and_words_go_back_to_back(void **state)
{
    struct lor_machine *m = *state;
    rig_write(m, REG_SERPER, BIT - 1);
    assert_int_equal(rig_read(m, REG_SERDATR) & (TBE | TSRE), TBE | TSRE);
    rig_write(m, REG_SERDAT, 0x100 | 'H');
    int64_t first = await_request(m, INT_TBE, 2 * BIT);
    assert_int_equal(rig_read(m, REG_SERDATR) & (TBE | TSRE), TBE);
    rig_write(m, REG_SERDAT, 0x300 | 'i');
    assert_int_equal(rig_read(m, REG_SERDATR) & (TBE | TSRE), 0);
    assert_near(await_request(m, INT_TBE, 20 * BIT) - first, 10 * BIT, 4);
    while (!(rig_read(m, REG_SERDATR) & TSRE))
        assert_true(m->now < first + FIELD);
    assert_near(m->now - first, 21 * BIT, 6); /* the second had two stop bits */
    assert_sent(m, "Hi", 2);
}

static void a_break_spoils_what_is_being_sent(void **state)
{
    struct lor_machine *m = *state;
    rig_write(m, REG_SERPER, BIT - 1);
    rig_write(m, REG_SERDAT, 0x100 | 'a');
    rig_write(m, REG_ADKCON, SET_CLEAR | ADKCON_UARTBRK);
    rig_write(m, REG_ADKCON, ADKCON_UARTBRK);
    rig_write(m, REG_SERDAT, 0x100 | 'b');
    rig_run_slots(m, FIELD);
    assert_sent(m, "b", 1);
}

static void a_word_arrives_in_the_middle_of_its_stop_bit(void **state)
{
    struct lor_machine *m = *state;
    rig_write(m, REG_SERPER, BIT - 1);
    int64_t from = m->now;
    give(m, LOR_INPUT_SERIAL, 0, 0x41);
    give(m, LOR_INPUT_SERIAL, 0, 0x42);
    assert_near(await_request(m, INT_RBF, FIELD) - from, 19 * BIT / 2, 6);
    assert_int_equal(rig_read(m, REG_SERDATR) & (OVRUN | RBF | DATA), 0x341);
    assert_near(await_request(m, INT_RBF, FIELD) - from, 39 * BIT / 2, 6);
    assert_int_equal(rig_read(m, REG_SERDATR) & DATA, 0x342);
}

static void long_mode_receives_nine_bits(void **state)
{
    struct lor_machine *m = *state;
    rig_write(m, REG_SERPER, LONG | (BIT - 1));
    for (unsigned word = 0x055; word <= 0x155; word += 0x100) {
        give(m, LOR_INPUT_SERIAL, 0, word);
        await_request(m, INT_RBF, 11 * BIT);
        assert_int_equal(rig_read(m, REG_SERDATR) & DATA, 0x200 | word);
    }
}

static void rxd_shows_the_bits_as_they_pass(void **state)
{
    struct lor_machine *m = *state;
    rig_write(m, REG_SERPER, BIT - 1);
    assert_true(rig_read(m, REG_SERDATR) & RXD);
    int64_t from = m->now;
    give(m, LOR_INPUT_SERIAL, 0, 0x53);
    unsigned frame = 0;
    for (int bit = 0; bit < 10; bit++) {
        rig_run_slots(m, from + (int64_t)bit * BIT + BIT / 2 - m->now);
        frame |= rig_read(m, REG_SERDATR) & RXD ? 1U << bit : 0;
    }
    assert_int_equal(frame, 0x200 | 0x53 << 1);
}

static void a_break_arrives_as_a_word_with_no_stop_bit(void **state)
{
    struct lor_machine *m = *state;
    rig_write(m, REG_SERPER, BIT - 1);
    give(m, LOR_INPUT_SERIAL, 0, -1);
    await_request(m, INT_RBF, FIELD);
    assert_int_equal(rig_read(m, REG_SERDATR) & DATA, 0);
}

static void a_word_that_is_not_collected_in_time_sets_ovrun_until_rbf_is_cleared(void **state)
{
    struct lor_machine *m = *state;
    rig_write(m, REG_SERPER, BIT - 1);
    give(m, LOR_INPUT_SERIAL, 0, 1);
    give(m, LOR_INPUT_SERIAL, 0, 2);
    rig_run_slots(m, 15 * (int64_t)BIT);
    assert_int_equal(rig_read(m, REG_SERDATR) & (OVRUN | RBF), RBF);
    rig_run_slots(m, 10 * (int64_t)BIT);
    assert_int_equal(rig_read(m, REG_SERDATR) & (OVRUN | RBF), OVRUN | RBF);
    rig_write(m, REG_INTREQ, INT_RBF);
    assert_int_equal(rig_read(m, REG_SERDATR) & (OVRUN | RBF), 0);
}

static void the_far_end_refuses_more_than_it_can_hold(void **state)
{
    struct lor_machine *m = *state;
    rig_write(m, REG_SERPER, BIT - 1);
    int accepted = 0;
    while (lor_input(m, LOR_NOW, LOR_INPUT_SERIAL, 0, accepted % 256) == LOR_OK)
        assert_true(++accepted < 10000);
    assert_true(accepted >= 256);
    for (int i = 0; i < accepted; i++) {
        rig_run_slots(m, 9 * (int64_t)BIT);
        await_request(m, INT_RBF, 2 * BIT);
        assert_int_equal(rig_read(m, REG_SERDATR) & 0xFF, i % 256);
    }
}

static void a_stream_that_overflows_keeps_its_newest_bytes(void **state)
{
    struct lor_machine *m = *state;
    for (unsigned i = 0; i < STREAM_SIZE + 3; i++)
        streams_put(m, LOR_STREAM_SERIAL, (uint8_t)i);
    uint8_t first[2];
    assert_int_equal(lor_read_stream(m, LOR_STREAM_SERIAL, first, sizeof first), 2);
    assert_memory_equal(first, "\3\4", 2);
    assert_int_equal(lor_read_stream(m, LOR_STREAM_PARALLEL, first, sizeof first), 0);
    assert_int_equal(lor_read_stream(m, (lor_stream)99, first, sizeof first), 0);
}

static void a_patient_far_end_waits_for_the_rate_and_for_each_word_to_be_taken(void **state)
{
    struct lor_machine *m = *state;
    give(m, LOR_INPUT_HANDSHAKE, 0, LOR_PATIENT);
    give(m, LOR_INPUT_SERIAL, 0, 'a');
    give(m, LOR_INPUT_SERIAL, 0, 'b');
    rig_run_slots(m, FIELD);
    assert_false(requested(m, INT_RBF));
    rig_write(m, REG_SERPER, BIT - 1);
    rig_run_slots(m, 3 * FIELD);
    assert_int_equal(rig_read(m, REG_SERDATR) & (OVRUN | RBF | DATA), RBF | 0x300 | 'a');
    rig_write(m, REG_INTREQ, INT_RBF);
    await_request(m, INT_RBF, 11 * BIT);
    assert_int_equal(rig_read(m, REG_SERDATR) & DATA, 0x300 | 'b');
}

static void through_a_loopback_plug_a_word_arrives_as_it_leaves(void **state)
{
    struct lor_machine *m = *state;
    give(m, LOR_INPUT_HANDSHAKE, 0, LOR_LOOPBACK);
    rig_write(m, REG_SERPER, LONG | (BIT - 1));
    int64_t from = m->now;
    rig_write(m, REG_SERDAT, 0x2A5);
    rig_write(m, REG_SERDAT, 0x35A);
    assert_near(await_request(m, INT_RBF, FIELD) - from, 21 * BIT / 2, 8);
    assert_int_equal(rig_read(m, REG_SERDATR) & DATA, 0x2A5);
    assert_near(await_request(m, INT_RBF, FIELD) - from, 43 * BIT / 2, 8);
    assert_int_equal(rig_read(m, REG_SERDATR) & DATA, 0x35A);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ON_A500(the_buffer_empties_into_the_shifter_and_words_go_back_to_back),
        ON_A500(a_break_spoils_what_is_being_sent),
        ON_A500(a_word_arrives_in_the_middle_of_its_stop_bit),
        ON_A500(long_mode_receives_nine_bits),
        ON_A500(rxd_shows_the_bits_as_they_pass),
        ON_A500(a_break_arrives_as_a_word_with_no_stop_bit),
        ON_A500(a_word_that_is_not_collected_in_time_sets_ovrun_until_rbf_is_cleared),
        ON_A500(the_far_end_refuses_more_than_it_can_hold),
        ON_A500(a_patient_far_end_waits_for_the_rate_and_for_each_word_to_be_taken),
        ON_A500(through_a_loopback_plug_a_word_arrives_as_it_leaves),
        ON_A500(a_stream_that_overflows_keeps_its_newest_bytes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
