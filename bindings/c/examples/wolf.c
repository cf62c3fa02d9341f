// A wolf hears you, comes round the wall and attacks. This is C99, and also C++.
#include <lairmind.h>
#include <stdio.h>
#include <stdlib.h>

enum { ME = 1, FANG = 2 }; // your own ids

static void check(LairmindStatus status) {
    if (status != LAIRMIND_OK) {
        fprintf(stderr, "%s\n", lairmind_last_error());
        exit(1);
    }
}

int main(void) {
    const char *kinds = "player = [{ name = 'hero' }]\n"
                        "monster = [{ name = 'wolf', style = 'angband' }]";
    const uint8_t walkable[] = {1, 1, 1, 1, 1,
                                1, 1, 0, 1, 1};
    LairmindBestiary *bestiary;
    LairmindLair *lair;
    check(lairmind_bestiary_parse(kinds, NULL, NULL, &bestiary));
    check(lairmind_lair_new(bestiary, 5, 2, walkable, NULL, sizeof walkable, NULL, NULL, &lair));

    check(lairmind_place(lair, ME, "hero", 0, 1, 30, 30)); // x, y, hit points, most hit points
    check(lairmind_place(lair, FANG, "wolf", 4, 1, 10, 10));
    for (int turn = 0; turn < 4; turn++) {
        LairmindIntent intents[16];
        uint32_t count;
        check(lairmind_turn(lair, FANG, intents, 16, &count));
        for (uint32_t i = 0; i < count; i++) {
            printf("%s %d %d\n", lairmind_intent_kind_name(intents[i].kind), intents[i].x, intents[i].y);
        }
    }
    lairmind_lair_free(lair);
    lairmind_bestiary_free(bestiary);
    return 0;
}
