// Plays the script on standard input with the kinds in the file that is named, and prints the intents.
#include "expect.h"

static LairmindLair *lair;
static LairmindIntent last;

static void print(const LairmindIntent *intents, uint32_t count) {
    for (const LairmindIntent *it = intents; it < intents + count; it++) {
        char name[64];
        uint32_t length;
        OK(lairmind_name(lair, it->name, name, sizeof name, &length));
        printf("%u %s %d %d %d %d %u %u %s\n", it->who, lairmind_intent_kind_name(it->kind), it->x, it->y, it->dx, it->dy,
               it->target, it->amount, it->name ? name : "-");
        last = *it;
    }
}

static void reload(void) {
    uint32_t length;
    FAILS(lairmind_save(lair, NULL, 0, &length), LAIRMIND_SHORT_BUFFER, "room");
    char *text = malloc(length);
    OK(lairmind_save(lair, text, length, &length));
    OK(lairmind_lair_free(lair));
    OK(lairmind_restore(text, &lair));
    free(text);
}

static void obey(const char *line) {
    LairmindIntent intents[64];
    LairmindActor it = {0};
    LairmindState state;
    uint32_t count = 0, number;
    char word[64];
    if (sscanf(line, "place %u %63s %d %d %d %d", &it.id, word, &it.x, &it.y, &it.hp, &it.max_hp) == 6) {
        OK(lairmind_place(lair, it.id, word, it.x, it.y, it.hp, it.max_hp));
    } else if (sscanf(line, "hurt %u %63s %d %u", &it.id, word, &it.hp, &it.hurt_by) == 4) {
        OK(lairmind_state(lair, it.id, &state));
        OK(lairmind_find_kind(lair, word, &it.kind));
        it.x = state.x, it.y = state.y, it.max_hp = LAIRMIND_UNCHANGED;
        OK(lairmind_place_with(lair, &it, 0, NULL, 0, NULL, NULL));
    } else if (sscanf(line, "turn %u", &it.id) == 1) {
        OK(lairmind_turn(lair, it.id, intents, 64, &count));
    } else if (sscanf(line, "tile %d %d %63s", &it.x, &it.y, word) == 3) {
        OK(lairmind_set_tile(lair, it.x, it.y, word));
    } else if (sscanf(line, "noise %d %d %u", &it.x, &it.y, &number) == 3) {
        OK(lairmind_noise(lair, it.x, it.y, number));
    } else if (sscanf(line, "tame %u %u", &it.id, &number) == 2) {
        OK(lairmind_tame(lair, it.id, number));
    } else if (sscanf(line, "remove %u", &it.id) == 1) {
        OK(lairmind_remove(lair, it.id));
    } else if (!strcmp(line, "all\n")) {
        OK(lairmind_turn_all(lair, intents, 64, &count));
    } else if (!strcmp(line, "refuse\n")) {
        OK(lairmind_refuse(lair, &last));
    } else if (!strcmp(line, "reload\n")) {
        reload();
    } else {
        printf("unknown line %s", line);
    }
    print(intents, count);
}

int main(int count, char **arguments) {
    static char kinds[9999], line[256];
    static uint8_t cells[9999];
    FILE *file = count == 2 ? fopen(arguments[1], "r") : NULL;
    if (!file || !fread(kinds, 1, sizeof kinds - 1, file)) return 2;
    fclose(file);

    uint32_t height = 0, squares = 0;
    for (; fgets(line, sizeof line, stdin) && !strncmp(line, "row ", 4); height++) {
        for (char *glyph = line + 4; *glyph != '\n'; glyph++) cells[squares++] = *glyph == '#' ? 1 : *glyph == '+' ? 2 : 0;
    }
    LairmindBestiary *bestiary;
    LairmindOptions options = {.size = sizeof options};
    if (!height || sscanf(line, "start %u", &options.seed) != 1) return 2;
    OK(lairmind_bestiary_parse(kinds, NULL, "spells", &bestiary));
    OK(lairmind_lair_new(bestiary, squares / height, height, cells, NULL, squares, "floor, wall, closed_door", &options, &lair));
    OK(lairmind_bestiary_free(bestiary));
    while (fgets(line, sizeof line, stdin)) obey(line);
    OK(lairmind_lair_free(lair));
    return 0;
}
