// Lairmind: monster AI for grid roguelikes. docs/c.md is the manual. `make header` writes this file from src/*.rs.
//
// - A function that gives a LairmindStatus has changed nothing unless that is LAIRMIND_OK or LAIRMIND_SHORT_BUFFER.
// - Text is UTF-8 and ends in a zero. A list of names is one text, with commas between them.
// - You choose the id of each creature. 0 is nobody. A square is (x, y), and (0, 0) is the top left one.
// - An answer of any length goes in your buffer, which has room for `capacity` elements, and `*count` says how many
//   there are. If that is more, the status is LAIRMIND_SHORT_BUFFER. For text, the count includes the zero.
// - Any other pointer must point to as much as the function says. We keep none after the call, and never call you.
// - Any thread may call. Calls about one handle wait for each other.

#ifndef LAIRMIND_H
#define LAIRMIND_H

#include <stdint.h>

// For `hp` or `max_hp`: as it was, or for a newcomer its kind's.
#define LAIRMIND_UNCHANGED -2147483647

// How a call went. For any but LAIRMIND_OK, `lairmind_last_error` has the cause.
enum LairmindStatus
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : int32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
  LAIRMIND_OK = 0,
  // An argument is wrong: a null pointer, a freed handle, bad UTF-8, an unknown name or a square off the map.
  LAIRMIND_INVALID = -1,
  // Nobody has that id.
  LAIRMIND_UNKNOWN_ID = -2,
  // The answer did not fit. The count says how much room it needs.
  LAIRMIND_SHORT_BUFFER = -3,
  // A bestiary or a save cannot be read.
  LAIRMIND_BAD_FILE = -4,
  // A file cannot be written.
  LAIRMIND_IO = -5,
  // A bug of ours. The handle can now only be freed.
  LAIRMIND_INTERNAL = -6,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum LairmindStatus LairmindStatus;
#else
typedef int32_t LairmindStatus;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

// A simple game needs only LAIRMIND_STEP and LAIRMIND_ATTACK. Ignore any that you do not know.
enum LairmindIntentKind
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
  LAIRMIND_WAIT,
  LAIRMIND_STEP,
  LAIRMIND_ATTACK,
  LAIRMIND_SWAP,
  LAIRMIND_TRAMPLE,
  LAIRMIND_OPEN,
  LAIRMIND_CLOSE,
  LAIRMIND_UNLOCK,
  LAIRMIND_BASH,
  LAIRMIND_DIG,
  LAIRMIND_TAKE_STAIRS,
  LAIRMIND_CAST,
  LAIRMIND_FUMBLE,
  LAIRMIND_MULTIPLY,
  LAIRMIND_HEAL,
  LAIRMIND_GROW,
  LAIRMIND_PICK_UP,
  LAIRMIND_DROP,
  LAIRMIND_GIVE,
  LAIRMIND_WIELD,
  LAIRMIND_USE,
  LAIRMIND_THROW,
  LAIRMIND_TELEPORT,
  LAIRMIND_VANISH,
  LAIRMIND_STRUGGLE,
  LAIRMIND_SEARCH,
  LAIRMIND_ENGRAVE,
  LAIRMIND_SCUFF,
  LAIRMIND_SEAL,
  LAIRMIND_SAY,
  LAIRMIND_TALK,
  LAIRMIND_DEMAND,
  LAIRMIND_PAY,
  LAIRMIND_ACT,
  LAIRMIND_FOLLOW,
  LAIRMIND_RECOVER,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum LairmindIntentKind LairmindIntentKind;
#else
typedef uint32_t LairmindIntentKind;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

// Whether a diagonal step may pass a wall's corner.
enum LairmindCorners
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
  LAIRMIND_CORNERS_CUT,
  // Unless it goes between two walls.
  LAIRMIND_CORNERS_NO_GAPS,
  LAIRMIND_CORNERS_NEVER,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum LairmindCorners LairmindCorners;
#else
typedef uint32_t LairmindCorners;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

// What became of a command. Unless it is queued it will not run, so tell the player.
enum LairmindReceipt
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
  LAIRMIND_QUEUED,
  // It came just after a forced move.
  LAIRMIND_IGNORED,
  LAIRMIND_FULL,
  // No such player has joined.
  LAIRMIND_ABSENT,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum LairmindReceipt LairmindReceipt;
#else
typedef uint32_t LairmindReceipt;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

// What the game must do now.
enum LairmindCallKind
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : uint32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
  LAIRMIND_CALL_NONE,
  // Run the command, and if that took time, call `lairmind_sureal_moved`.
  LAIRMIND_CALL_PLAY,
  // The player's time is up: make a move for them, and call `lairmind_sureal_moved`.
  LAIRMIND_CALL_FORCE,
  // They have been away too long: take them off the level.
  LAIRMIND_CALL_SAVE,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum LairmindCallKind LairmindCallKind;
#else
typedef uint32_t LairmindCallKind;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

// Every kind of monster and player that a game knows, the built-in ones too.
typedef struct LairmindBestiary LairmindBestiary;

// One level: its tiles, who is on it, and their minds.
typedef struct LairmindLair LairmindLair;

// Decides who moves when: turns for a player who is alone, and a fair clock for players who are together.
//
// It has no clock. You tell it `now`, in milliseconds from any start. A command is any number of yours. A follower is a
// monster, or anything else that runs on a player's time.
typedef struct LairmindSureal LairmindSureal;

// UTF-8 that ends in a zero.
typedef const char *LairmindText;

// What a game needs to make and draw one of a kind.
typedef struct {
  // A Unicode code point.
  uint32_t glyph;
  uint32_t hp;
  uint32_t level;
  // The side of the square that it covers.
  uint32_t size;
  uint32_t is_player;
} LairmindKind;

// Something that a monster wants to do.
typedef struct {
  uint32_t who;
  // A LairmindIntentKind.
  uint32_t kind;
  // The square that it is aimed at, or else the monster's own.
  int32_t x;
  int32_t y;
  // How far that square is from the monster.
  int32_t dx;
  int32_t dy;
  // Whom it is aimed at, or 0.
  uint32_t target;
  // The hit points or gold that it is about.
  uint32_t amount;
  // For `lairmind_name`: its spell, item, action or words, or 0.
  uint32_t name;
  // By this `lairmind_refuse` knows it again.
  uint32_t detail;
} LairmindIntent;

// Start from all zeros, which are the defaults, and set `size`.
typedef struct {
  // `sizeof(LairmindOptions)`.
  uint32_t size;
  // Fixes every roll.
  uint32_t seed;
  // 1 keeps reasons for `lairmind_why`.
  uint32_t explain;
  // 1 forbids diagonal steps and blows.
  uint32_t four_way;
  // A LairmindCorners.
  uint32_t corners;
} LairmindOptions;

// Where and how someone is.
typedef struct {
  uint32_t id;
  // From `lairmind_find_kind`.
  uint32_t kind;
  int32_t x;
  int32_t y;
  // Fewer than last time is a wound, and 0 or less is death.
  int32_t hp;
  int32_t max_hp;
  // Who has just attacked it, or 0.
  uint32_t hurt_by;
} LairmindActor;

// What a lair holds about someone.
typedef struct {
  int32_t x;
  int32_t y;
  uint32_t hp;
  uint32_t max_hp;
  // Whom it is after, or 0.
  uint32_t target;
  // Whose pet it is, or 0.
  uint32_t owner;
  // Its number in reasons and traces.
  uint32_t number;
} LairmindState;

// Start from all zeros, which are the defaults, and set `size`.
typedef struct {
  // `sizeof(LairmindSurealOptions)`.
  uint32_t size;
  uint32_t seed;
  // How long a player may hold up the others before a move is made for them. 0 means 500.
  uint32_t reaction_ms;
} LairmindSurealOptions;

typedef struct {
  // A LairmindCallKind.
  uint32_t kind;
  uint32_t player;
  uint32_t command;
} LairmindCall;

// What a player's screen shows. Times are in milliseconds.
typedef struct {
  // How long their group may take over a move.
  uint32_t interval;
  // The allowance for their connection.
  uint32_t connection;
  // Until a move is made for them, or -1 if they owe none.
  int32_t time_left;
  // How many moves they are behind.
  uint32_t owed;
  uint32_t moves_until_saved;
  // How much longer their commands are ignored.
  uint32_t ignoring;
  // How many commands are waiting.
  uint32_t queued;
} LairmindClock;

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// The library's version, such as "0.2.0".
const char *lairmind_version(void);

// Reads TOML. Errors call it `name`. `capabilities` lists what else your game has for monsters to use, such as
// "spells, items". Both may be null.
LairmindStatus lairmind_bestiary_parse(LairmindText toml,
                                       LairmindText name,
                                       LairmindText capabilities,
                                       LairmindBestiary **out);

// Frees it. Lairs that were made with it go on. Null is ignored.
LairmindStatus lairmind_bestiary_free(LairmindBestiary *bestiary);

// Describes one kind, yours or built in.
LairmindStatus lairmind_bestiary_kind(LairmindBestiary *bestiary, LairmindText name, LairmindKind *out);

// Tells what loaded but is probably a mistake, such as a spell that no behaviour casts.
LairmindStatus lairmind_bestiary_warnings(LairmindBestiary *bestiary, char *text, uint32_t capacity, uint32_t *count);

// The word for a LairmindIntentKind, such as "step", or "" if there is none. It lasts for good.
const char *lairmind_intent_kind_name(uint32_t kind);

// Gives all that a monster does in one turn: two actions if it is twice as fast, and none if it waits.
//
// The lair takes it that each intent was carried out, unless you have said otherwise by the time that monster is next asked.
// If the buffer is short the turn has still been taken, and `lairmind_last_intents` has it. So too for the next three.
LairmindStatus lairmind_turn(LairmindLair *lair,
                             uint32_t id,
                             LairmindIntent *intents,
                             uint32_t capacity,
                             uint32_t *count);

// Gives one turn of everyone, in the order that they came.
LairmindStatus lairmind_turn_all(LairmindLair *lair, LairmindIntent *intents, uint32_t capacity, uint32_t *count);

// Gives one action whatever its speed, for a game with its own scheduler. Call `lairmind_pass_turn` too.
LairmindStatus lairmind_action(LairmindLair *lair,
                               uint32_t id,
                               LairmindIntent *intents,
                               uint32_t capacity,
                               uint32_t *count);

// Gives what a monster does in the `ticks` that `lairmind_sureal_moved` granted.
LairmindStatus lairmind_advance(LairmindLair *lair,
                                uint32_t id,
                                uint32_t ticks,
                                LairmindIntent *intents,
                                uint32_t capacity,
                                uint32_t *count);

// Gives the last intents again.
LairmindStatus lairmind_last_intents(LairmindLair *lair, LairmindIntent *intents, uint32_t capacity, uint32_t *count);

// Gives the text of an intent's `name`, which for 0 is empty.
LairmindStatus lairmind_name(LairmindLair *lair, uint32_t name, char *text, uint32_t capacity, uint32_t *count);

// Says that you will not carry out an intent that leaves no mark on the map, such as a spell.
LairmindStatus lairmind_refuse(LairmindLair *lair, const LairmindIntent *intent);

// Lets a turn pass for someone's timers, in a game that asks by `lairmind_action`.
LairmindStatus lairmind_pass_turn(LairmindLair *lair, uint32_t id);

// In Sureal Time, says which players are moving. Monsters leave all others alone.
LairmindStatus lairmind_run_clock_of(LairmindLair *lair, const uint32_t *group, uint32_t count);

// Starts or stops keeping reasons. The decisions are the same either way.
LairmindStatus lairmind_explain(LairmindLair *lair, uint32_t on);

// Says in sentences why a monster did what it did when it was last asked. It needs `explain`.
LairmindStatus lairmind_why(LairmindLair *lair, uint32_t id, char *text, uint32_t capacity, uint32_t *count);

// Starts writing every decision and its reasons to a file, which `lairmind watch` opens.
LairmindStatus lairmind_record(LairmindLair *lair, LairmindText path);

// Starts keeping such a trace of the last so many turns in memory.
LairmindStatus lairmind_record_last(LairmindLair *lair, uint32_t turns);

// Gives the trace that is in memory, as the bytes of its file.
LairmindStatus lairmind_trace(LairmindLair *lair, uint8_t *bytes, uint32_t capacity, uint32_t *count);

// Ends the recording.
LairmindStatus lairmind_stop_recording(LairmindLair *lair);

// Makes a level with nobody on it. `cells` has `squares` bytes, row by row.
//
// With a null `terrain`, a byte is 1 if the square can be walked on and 0 if not, and `transparent` may say in the same
// way which can be seen through. Otherwise `terrain` names what 0, 1, 2... stand for: "wall, floor, closed_door".
// `transparent` and `options` may be null.
LairmindStatus lairmind_lair_new(LairmindBestiary *bestiary,
                                 uint32_t width,
                                 uint32_t height,
                                 const uint8_t *cells,
                                 const uint8_t *transparent,
                                 uint32_t squares,
                                 LairmindText terrain,
                                 const LairmindOptions *options,
                                 LairmindLair **out);

// Frees it. Null is ignored.
LairmindStatus lairmind_lair_free(LairmindLair *lair);

// Gives all of it as text, bestiary included.
LairmindStatus lairmind_save(LairmindLair *lair, char *text, uint32_t capacity, uint32_t *count);

// Makes a lair from what `lairmind_save` gave.
LairmindStatus lairmind_restore(LairmindText text, LairmindLair **out);

// Says what the whole map now is, in the way of `lairmind_lair_new`.
LairmindStatus lairmind_set_tiles(LairmindLair *lair,
                                  const uint8_t *cells,
                                  const uint8_t *transparent,
                                  uint32_t squares,
                                  LairmindText terrain);

// Says which squares are lit, with a byte for each. Until you do, all are.
LairmindStatus lairmind_set_light(LairmindLair *lair, const uint8_t *lit, uint32_t squares);

// Gives a player's field of view, if your game works that out. Monsters see them only from there.
LairmindStatus lairmind_set_view(LairmindLair *lair, uint32_t id, const uint8_t *visible, uint32_t squares);

// Gives the number of a kind, for a LairmindActor. It is the same in every lair of one bestiary.
LairmindStatus lairmind_find_kind(LairmindLair *lair, LairmindText name, uint32_t *out);

// Adds a monster or a player, or says where and how they now are.
LairmindStatus lairmind_place(LairmindLair *lair,
                              uint32_t id,
                              LairmindText kind,
                              int32_t x,
                              int32_t y,
                              int32_t hp,
                              int32_t max_hp);

// Places someone, and says more. Any of these may be 0 or null: who bred or summoned a newcomer, and with what spell;
// a level in place of its kind's; conditions that your game times itself, such as "confused"; and flags beyond its kind's.
LairmindStatus lairmind_place_with(LairmindLair *lair,
                                   const LairmindActor *actor,
                                   uint32_t made_by,
                                   LairmindText summoned_with,
                                   uint32_t level,
                                   LairmindText conditions,
                                   LairmindText flags);

// Says who is on the level. The lair works out who has come, moved or been hurt. Anyone left out has died or gone.
LairmindStatus lairmind_sync(LairmindLair *lair, const LairmindActor *everyone, uint32_t count);

// Takes someone out for good.
LairmindStatus lairmind_remove(LairmindLair *lair, uint32_t id);

// Lists everyone on the level.
LairmindStatus lairmind_ids(LairmindLair *lair, uint32_t *ids, uint32_t capacity, uint32_t *count);

// Says where the lair takes someone to be.
LairmindStatus lairmind_state(LairmindLair *lair, uint32_t id, LairmindState *out);

// Gives one of someone's "kind", "activity" (such as "hunting"), "attitude", "conditions", "faction" or "facing".
LairmindStatus lairmind_describe(LairmindLair *lair,
                                 uint32_t id,
                                 LairmindText what,
                                 char *text,
                                 uint32_t capacity,
                                 uint32_t *count);

// Lists the pets and pursuers that would come along if someone took the stairs now.
LairmindStatus lairmind_followers(LairmindLair *lair, uint32_t id, uint32_t *ids, uint32_t capacity, uint32_t *count);

// Moves someone to another level, with their wounds, grudges, owner and memory.
LairmindStatus lairmind_send(LairmindLair *lair, uint32_t id, LairmindLair *to, int32_t x, int32_t y);

// Says what one square now is, such as "open_door".
LairmindStatus lairmind_set_tile(LairmindLair *lair, int32_t x, int32_t y, LairmindText terrain);

// Makes a noise that carries `loudness` steps.
LairmindStatus lairmind_noise(LairmindLair *lair, int32_t x, int32_t y, uint32_t loudness);

// Wakes all within `radius`. If `reveals` is 1, they learn where the nearest player is.
LairmindStatus lairmind_alarm(LairmindLair *lair, int32_t x, int32_t y, uint32_t radius, uint32_t reveals);

// Reports what the lair cannot work out. Arguments that `what` does not use may be 0 or null.
//
// `what` is "cast" or "trapped" (name: the spell), "resisted" (by, name: the element), "immune" (by, name: the condition),
// "ate" (amount: turns of food), "held" (by, amount: turns), "struggled", "tampered" or "addressed".
LairmindStatus lairmind_report(LairmindLair *lair,
                               uint32_t id,
                               LairmindText what,
                               uint32_t by,
                               LairmindText name,
                               uint32_t amount);

// Says what lies on a square, such as "50 gold, garnet".
LairmindStatus lairmind_set_items(LairmindLair *lair, int32_t x, int32_t y, LairmindText items);

// Says what someone carries, in the same way, and has in hand. Either may be null.
LairmindStatus lairmind_set_pack(LairmindLair *lair, uint32_t id, LairmindText items, LairmindText wielded);

// Says what a hidden trap on a square casts, or with null that there is none.
LairmindStatus lairmind_set_trap(LairmindLair *lair, int32_t x, int32_t y, LairmindText spell);

// Says whether writing that scares monsters is on a square.
LairmindStatus lairmind_set_ward(LairmindLair *lair, int32_t x, int32_t y, uint32_t on);

// Makes an area a "shop", a "temple" or the like. Both corners are in it.
LairmindStatus lairmind_add_zone(LairmindLair *lair,
                                 LairmindText zone,
                                 int32_t left,
                                 int32_t top,
                                 int32_t right,
                                 int32_t bottom);

// Says how many levels lie above this one, and how many below.
LairmindStatus lairmind_set_depth(LairmindLair *lair, uint32_t above, uint32_t below);

// Says how much gold one owes another.
LairmindStatus lairmind_set_debt(LairmindLair *lair, uint32_t debtor, uint32_t creditor, uint32_t amount);

// Gives someone's value for one of your `[facts]`.
LairmindStatus lairmind_set_fact(LairmindLair *lair, uint32_t id, LairmindText fact, int32_t value);

// Moves someone to a faction, or with null to none.
LairmindStatus lairmind_set_faction(LairmindLair *lair, uint32_t id, LairmindText faction);

// Makes a monster "hostile", "peaceful" or "tame".
LairmindStatus lairmind_set_attitude(LairmindLair *lair, uint32_t id, LairmindText attitude);

// Makes a monster a player's pet.
LairmindStatus lairmind_tame(LairmindLair *lair, uint32_t id, uint32_t owner);

// Sets a monster on someone.
LairmindStatus lairmind_set_target(LairmindLair *lair, uint32_t id, uint32_t target);

// Gives a monster a grudge, as an attack would.
LairmindStatus lairmind_resent(LairmindLair *lair, uint32_t id, uint32_t offender);

// Has a monster drop a grudge.
LairmindStatus lairmind_forgive(LairmindLair *lair, uint32_t id, uint32_t offender);

// Puts someone under a condition, such as "confused". Unless `took` is null, it gets 0 if they are immune, and else 1.
LairmindStatus lairmind_inflict(LairmindLair *lair,
                                uint32_t id,
                                LairmindText condition,
                                uint32_t turns,
                                uint32_t *took);

// Ends a condition.
LairmindStatus lairmind_cure(LairmindLair *lair, uint32_t id, LairmindText condition);

// Why this thread's last failed call failed. The text lasts until its next one fails.
const char *lairmind_last_error(void);

// Makes one with no players. `options` may be null.
LairmindStatus lairmind_sureal_new(const LairmindSurealOptions *options, LairmindSureal **out);

// Frees it. Null is ignored.
LairmindStatus lairmind_sureal_free(LairmindSureal *time);

// Adds a player, with a speed in percent of normal. To join again starts them afresh.
LairmindStatus lairmind_sureal_join(LairmindSureal *time,
                                    uint32_t id,
                                    uint32_t level,
                                    int32_t x,
                                    int32_t y,
                                    uint32_t speed);

// Takes a player out, with any commands that had not run.
LairmindStatus lairmind_sureal_leave(LairmindSureal *time, uint32_t id);

// Says that a player was put somewhere by anything but their own move.
LairmindStatus lairmind_sureal_place(LairmindSureal *time, uint32_t id, uint32_t level, int32_t x, int32_t y);

// Says what a player's speed now is.
LairmindStatus lairmind_sureal_set_speed(LairmindSureal *time, uint32_t id, uint32_t speed);

// Reports how long a message took to reach a player and come back.
LairmindStatus lairmind_sureal_round_trip(LairmindSureal *time, uint32_t id, uint32_t ms);

// Sets how long their commands are ignored after a forced move. The default is 250.
LairmindStatus lairmind_sureal_set_ignore(LairmindSureal *time, uint32_t id, uint32_t ms);

// Offers a command. `receipt` gets a LairmindReceipt.
LairmindStatus lairmind_sureal_input(LairmindSureal *time,
                                     uint32_t id,
                                     uint32_t command,
                                     double now,
                                     uint32_t *receipt);

// Empties a player's queue, and gives what was in it.
LairmindStatus lairmind_sureal_clear(LairmindSureal *time,
                                     uint32_t id,
                                     uint32_t *commands,
                                     uint32_t capacity,
                                     uint32_t *count);

// Gives the next thing that is due. Call it until that is LAIRMIND_CALL_NONE.
LairmindStatus lairmind_sureal_poll(LairmindSureal *time, double now, LairmindCall *out);

// Says that the player who was just called has moved, and to where. It gives the `ticks` that the move took, and the
// followers who get that time: call `lairmind_advance` for each.
LairmindStatus lairmind_sureal_moved(LairmindSureal *time,
                                     uint32_t id,
                                     uint32_t level,
                                     int32_t x,
                                     int32_t y,
                                     uint32_t *ticks,
                                     uint32_t *followers,
                                     uint32_t capacity,
                                     uint32_t *count);

// Gives the time when a poll will next have something, or -1 if nothing will happen without input.
LairmindStatus lairmind_sureal_deadline(LairmindSureal *time, double *out);

// Lists the players who keep time with one, themselves included.
LairmindStatus lairmind_sureal_group(LairmindSureal *time,
                                     uint32_t id,
                                     uint32_t *ids,
                                     uint32_t capacity,
                                     uint32_t *count);

// Lists the players whose group has changed since you last asked.
LairmindStatus lairmind_sureal_regrouped(LairmindSureal *time, uint32_t *ids, uint32_t capacity, uint32_t *count);

// Gives the last list again. A call whose buffer was short has still been done.
LairmindStatus lairmind_sureal_last_list(LairmindSureal *time, uint32_t *list, uint32_t capacity, uint32_t *count);

// Says how things stand for a player.
LairmindStatus lairmind_sureal_status(LairmindSureal *time, uint32_t id, double now, LairmindClock *out);

// Says where a follower is, whether it is new or has moved.
LairmindStatus lairmind_sureal_place_follower(LairmindSureal *time, uint32_t id, uint32_t level, int32_t x, int32_t y);

// Forgets a follower.
LairmindStatus lairmind_sureal_remove_follower(LairmindSureal *time, uint32_t id);

// Says that a follower was attacked during a player's move, which ties it to their clock.
LairmindStatus lairmind_sureal_struck(LairmindSureal *time, uint32_t id, uint32_t during);

// Gives the player on whose clock a follower runs, or 0 if its level has none.
LairmindStatus lairmind_sureal_timekeeper(LairmindSureal *time, uint32_t id, uint32_t *out);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* LAIRMIND_H */
