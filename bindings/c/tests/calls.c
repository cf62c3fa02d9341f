// Mistakes are errors that change nothing, and the calls that the scripted game does not make.
#include <assert.h>
#include <math.h>

#include "expect.h"

#define INVALID(call, words) FAILS(call, LAIRMIND_INVALID, words)
#define CHANGES(call) (OK(call), assert(has_changed()))

static const char *KINDS = "player = [{ name = 'hero' }]\n"
                           "monster = [{ name = 'orc', glyph = 'ø', hp = 12 }]\n"
                           "item = [{ name = 'old coin', class = 'gold' }]\n"
                           "spell = [{ name = 'jab', effect = 'hurt', amount = '1d2' }]\n"
                           "faction = [{ name = 'reds' }]\n"
                           "facts = { rage = 'Anger.' }";
static uint8_t room[96], dark[96];
static LairmindBestiary *bestiary;
static LairmindLair *lair;
static LairmindIntent intents[8];
static uint32_t count, ids[8];
static char text[9999];

static int has_changed(void) {
    static char before[1 << 19], now[sizeof before];
    uint32_t length;
    OK(lairmind_save(lair, now, sizeof now, &length));
    int differs = strcmp(before, now);
    strcpy(before, now);
    return differs;
}

static void start_duel(void) {
    LairmindActor everyone[] = {{7, 0, 3, 4, 30, 30, 0}, {UINT32_MAX, 0, 9, 4, 10, 10, 0}};
    OK(lairmind_lair_free(lair));
    OK(lairmind_lair_new(bestiary, 12, 8, room, NULL, 96, NULL, NULL, &lair));
    OK(lairmind_find_kind(lair, "hero", &everyone[0].kind));
    OK(lairmind_find_kind(lair, "orc", &everyone[1].kind));
    OK(lairmind_sync(lair, everyone, 2));
    has_changed();
}

static void mistakes_change_nothing(void) {
    LairmindLair *other;
    LairmindActor stranger = {3, 9999, 1, 1, 1, 1, 0};
    INVALID(lairmind_turn(NULL, 7, intents, 8, &count), "the lair is null");
    INVALID(lairmind_turn((LairmindLair *)bestiary, 7, intents, 8, &count), "never made");
    INVALID(lairmind_turn(lair, UINT32_MAX, NULL, 8, &count), "buffer is null");
    INVALID(lairmind_turn(lair, UINT32_MAX, intents, 8, NULL), "`count` is null");
    FAILS(lairmind_turn(lair, 8, intents, 8, &count), LAIRMIND_UNKNOWN_ID, "id");
    INVALID(lairmind_place(lair, 3, NULL, 1, 1, 1, 1), "`kind` is null");
    INVALID(lairmind_place(lair, 3, "or\xff", 1, 1, 1, 1), "not UTF-8, from byte 2");
    INVALID(lairmind_place(lair, 3, "ork", 1, 1, 1, 1), "did you mean `orc`");
    INVALID(lairmind_place(lair, 0, "orc", 1, 1, 1, 1), "nobody");
    INVALID(lairmind_place(lair, 3, "orc", INT32_MAX, INT32_MIN, 1, 1), "map");
    INVALID(lairmind_place_with(lair, NULL, 0, NULL, 0, NULL, NULL), "`actor` is null");
    INVALID(lairmind_sync(lair, NULL, 1), "`everyone` is null");
    INVALID(lairmind_sync(lair, &stranger, 1), "9999");
    INVALID(lairmind_set_tiles(lair, room, NULL, 95, NULL), "96 squares");
    INVALID(lairmind_set_light(lair, NULL, 96), "`lit` is null");
    INVALID(lairmind_refuse(lair, NULL), "`intent` is null");
    INVALID(lairmind_name(lair, 5, text, sizeof text, &count), "name 5");
    INVALID(lairmind_send(lair, 7, lair, 1, 1), "another lair");
    INVALID(lairmind_send(lair, 7, NULL, 1, 1), "null");
    INVALID(lairmind_state(lair, 7, NULL), "`out` is null");
    INVALID(lairmind_lair_new(bestiary, 65536, 65536, room, NULL, 0, NULL, NULL, &other), "65536");
    FAILS(lairmind_restore("LAIR", &other), LAIRMIND_BAD_FILE, "");
    FAILS(lairmind_record(lair, "no/such/folder"), LAIRMIND_IO, "");
    FAILS(lairmind_bestiary_parse("\nmonster = 1", "my.toml", NULL, &bestiary), LAIRMIND_BAD_FILE, "my.toml:2");
    assert(!has_changed());

    OK(lairmind_lair_free(lair));
    INVALID(lairmind_lair_free(lair), "freed");
    INVALID(lairmind_remove(lair, 7), "freed");
    lair = NULL;
}

static void options_may_be_older_or_newer(void) {
    uint32_t *older = malloc(sizeof *older);
    struct { LairmindOptions known; uint32_t later; } newer = {{.size = sizeof newer}, 0};
    *older = sizeof *older;
    const LairmindOptions *both[] = {(LairmindOptions *)older, &newer.known};
    for (int i = 0; i < 2; i++) {
        OK(lairmind_lair_free(lair));
        OK(lairmind_lair_new(bestiary, 12, 8, room, NULL, 96, NULL, both[i], &lair));
    }
    *older = 0, newer.later = 1;
    INVALID(lairmind_lair_new(bestiary, 12, 8, room, NULL, 96, NULL, both[0], &lair), "`size`");
    INVALID(lairmind_lair_new(bestiary, 12, 8, room, NULL, 96, NULL, both[1], &lair), "this version");
    free(older);
}

static void a_short_buffer_loses_nothing(void) {
    OK(lairmind_explain(lair, 1));
    OK(lairmind_record_last(lair, 5));
    FAILS(lairmind_turn(lair, UINT32_MAX, NULL, 0, &count), LAIRMIND_SHORT_BUFFER, "room for 1");
    OK(lairmind_last_intents(lair, intents, count, &count));
    assert(count == 1 && intents[0].who == UINT32_MAX && intents[0].kind == LAIRMIND_STEP && intents[0].dx == -1);
    FAILS(lairmind_why(lair, UINT32_MAX, text, 5, &count), LAIRMIND_SHORT_BUFFER, "");
    OK(lairmind_why(lair, UINT32_MAX, text, count, &count));
    assert(strstr(text, "It will step") && strlen(text) + 1 == count);
    FAILS(lairmind_trace(lair, NULL, 0, &count), LAIRMIND_SHORT_BUFFER, "");
    OK(lairmind_stop_recording(lair));
}

static void the_rarer_calls_reach_the_engine(void) {
    const uint32_t orc = UINT32_MAX;
    CHANGES(lairmind_set_faction(lair, orc, "reds"));
    CHANGES(lairmind_set_attitude(lair, orc, "peaceful"));
    CHANGES(lairmind_inflict(lair, orc, "asleep", 5, &count));
    OK(lairmind_describe(lair, orc, "conditions", text, sizeof text, &count));
    assert(!strcmp(text, "asleep"));
    CHANGES(lairmind_alarm(lair, 9, 4, 5, 0));
    CHANGES(lairmind_inflict(lair, orc, "confused", 5, NULL));
    CHANGES(lairmind_pass_turn(lair, orc));
    CHANGES(lairmind_cure(lair, orc, "confused"));
    CHANGES(lairmind_set_items(lair, 1, 1, "50 old coin, old coin"));
    CHANGES(lairmind_set_pack(lair, orc, "old coin", NULL));
    CHANGES(lairmind_set_trap(lair, 1, 1, "jab"));
    CHANGES(lairmind_set_ward(lair, 1, 1, 1));
    CHANGES(lairmind_add_zone(lair, "shop", 0, 0, 2, 2));
    CHANGES(lairmind_set_depth(lair, 1, 1));
    CHANGES(lairmind_set_debt(lair, 7, orc, 5));
    CHANGES(lairmind_set_fact(lair, orc, "rage", -3));
    CHANGES(lairmind_resent(lair, orc, 7));
    CHANGES(lairmind_forgive(lair, orc, 7));
    CHANGES(lairmind_set_target(lair, orc, 7));
    CHANGES(lairmind_report(lair, 7, "resisted", orc, "fire", 0));
    CHANGES(lairmind_set_light(lair, dark, 96));
    CHANGES(lairmind_set_view(lair, 7, dark, 96));
    CHANGES(lairmind_set_tiles(lair, room, dark, 96, NULL));
}

static void a_pet_takes_the_stairs(void) {
    LairmindLair *below;
    LairmindState state;
    OK(lairmind_lair_new(bestiary, 12, 8, room, NULL, 96, NULL, NULL, &below));
    OK(lairmind_place(lair, 2, "orc", 4, 4, LAIRMIND_UNCHANGED, LAIRMIND_UNCHANGED));
    OK(lairmind_tame(lair, 2, 7));
    OK(lairmind_followers(lair, 7, ids, 8, &count));
    assert(count == 1 && ids[0] == 2);
    OK(lairmind_send(lair, 7, below, 1, 1));
    OK(lairmind_send(lair, 2, below, 2, 1));
    OK(lairmind_state(below, 2, &state));
    assert(state.owner == 7 && state.hp == 12 && state.x == 2);
    OK(lairmind_ids(lair, ids, 8, &count));
    assert(count == 1);
    OK(lairmind_lair_free(below));
}

static void sureal_time_moves_a_monster_and_forces_an_idler(void) {
    LairmindSureal *time;
    LairmindCall call;
    LairmindClock clock;
    uint32_t receipt, ticks;
    double deadline;
    OK(lairmind_sureal_new(NULL, &time));
    OK(lairmind_sureal_join(time, 7, 0, 3, 4, 100));
    OK(lairmind_sureal_join(time, 8, 0, 0, 4, 100));
    OK(lairmind_sureal_place_follower(time, UINT32_MAX, 0, 9, 4));
    FAILS(lairmind_sureal_leave(time, 9), LAIRMIND_UNKNOWN_ID, "join");
    INVALID(lairmind_sureal_poll(time, NAN, &call), "`now`");
    OK(lairmind_sureal_input(time, 7, 'e', 0, &receipt));
    OK(lairmind_sureal_poll(time, 0, &call));
    assert(receipt == LAIRMIND_QUEUED && call.kind == LAIRMIND_CALL_PLAY && call.player == 7 && call.command == 'e');
    FAILS(lairmind_sureal_moved(time, 7, 0, 3, 4, &ticks, NULL, 0, &count), LAIRMIND_SHORT_BUFFER, "");
    OK(lairmind_sureal_last_list(time, ids, 8, &count));
    OK(lairmind_run_clock_of(lair, &call.player, 1));
    OK(lairmind_advance(lair, ids[0], ticks, intents, 8, &count));
    assert(count == 1 && intents[0].kind == LAIRMIND_STEP);
    OK(lairmind_sureal_status(time, 8, 0, &clock));
    OK(lairmind_sureal_deadline(time, &deadline));
    OK(lairmind_sureal_poll(time, deadline, &call));
    assert(clock.time_left >= 500 && call.kind == LAIRMIND_CALL_FORCE && call.player == 8);
    OK(lairmind_sureal_free(time));
}

int main(void) {
    void (*tests[])(void) = {mistakes_change_nothing, options_may_be_older_or_newer, a_short_buffer_loses_nothing,
                             the_rarer_calls_reach_the_engine, a_pet_takes_the_stairs, sureal_time_moves_a_monster_and_forces_an_idler};
    LairmindKind kind;
    memset(room, 1, sizeof room);
    OK(lairmind_bestiary_parse(KINDS, NULL, NULL, &bestiary));
    OK(lairmind_bestiary_kind(bestiary, "orc", &kind));
    assert(kind.glyph == 0xf8 && kind.hp == 12 && !kind.is_player);
    assert(!strcmp(lairmind_intent_kind_name(LAIRMIND_RECOVER), "recover") && !*lairmind_intent_kind_name(LAIRMIND_RECOVER + 1));
    for (size_t i = 0; i < sizeof tests / sizeof *tests; i++) {
        start_duel();
        tests[i]();
    }
    OK(lairmind_lair_free(lair));
    OK(lairmind_bestiary_free(bestiary));
    return 0;
}
