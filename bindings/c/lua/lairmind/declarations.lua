-- `make header` writes this from lairmind.h, since LuaJIT has no preprocessor.
return [[
enum LairmindStatus
 {
  LAIRMIND_OK = 0,
  LAIRMIND_INVALID = -1,
  LAIRMIND_UNKNOWN_ID = -2,
  LAIRMIND_SHORT_BUFFER = -3,
  LAIRMIND_BAD_FILE = -4,
  LAIRMIND_IO = -5,
  LAIRMIND_INTERNAL = -6,
};
typedef int32_t LairmindStatus;
enum LairmindIntentKind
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
typedef uint32_t LairmindIntentKind;
enum LairmindCorners
 {
  LAIRMIND_CORNERS_CUT,
  LAIRMIND_CORNERS_NO_GAPS,
  LAIRMIND_CORNERS_NEVER,
};
typedef uint32_t LairmindCorners;
enum LairmindReceipt
 {
  LAIRMIND_QUEUED,
  LAIRMIND_IGNORED,
  LAIRMIND_FULL,
  LAIRMIND_ABSENT,
};
typedef uint32_t LairmindReceipt;
enum LairmindCallKind
 {
  LAIRMIND_CALL_NONE,
  LAIRMIND_CALL_PLAY,
  LAIRMIND_CALL_FORCE,
  LAIRMIND_CALL_SAVE,
};
typedef uint32_t LairmindCallKind;
typedef struct LairmindBestiary LairmindBestiary;
typedef struct LairmindLair LairmindLair;
typedef struct LairmindSureal LairmindSureal;
typedef const char *LairmindText;
typedef struct {
  uint32_t glyph;
  uint32_t hp;
  uint32_t level;
  uint32_t size;
  uint32_t is_player;
} LairmindKind;
typedef struct {
  uint32_t who;
  uint32_t kind;
  int32_t x;
  int32_t y;
  int32_t dx;
  int32_t dy;
  uint32_t target;
  uint32_t amount;
  uint32_t name;
  uint32_t detail;
} LairmindIntent;
typedef struct {
  uint32_t size;
  uint32_t seed;
  uint32_t explain;
  uint32_t four_way;
  uint32_t corners;
} LairmindOptions;
typedef struct {
  uint32_t id;
  uint32_t kind;
  int32_t x;
  int32_t y;
  int32_t hp;
  int32_t max_hp;
  uint32_t hurt_by;
} LairmindActor;
typedef struct {
  int32_t x;
  int32_t y;
  uint32_t hp;
  uint32_t max_hp;
  uint32_t target;
  uint32_t owner;
  uint32_t number;
} LairmindState;
typedef struct {
  uint32_t size;
  uint32_t seed;
  uint32_t reaction_ms;
} LairmindSurealOptions;
typedef struct {
  uint32_t kind;
  uint32_t player;
  uint32_t command;
} LairmindCall;
typedef struct {
  uint32_t interval;
  uint32_t connection;
  int32_t time_left;
  uint32_t owed;
  uint32_t moves_until_saved;
  uint32_t ignoring;
  uint32_t queued;
} LairmindClock;
const char *lairmind_version(void);
LairmindStatus lairmind_bestiary_parse(LairmindText toml,
                                       LairmindText name,
                                       LairmindText capabilities,
                                       LairmindBestiary **out);
LairmindStatus lairmind_bestiary_free(LairmindBestiary *bestiary);
LairmindStatus lairmind_bestiary_kind(LairmindBestiary *bestiary, LairmindText name, LairmindKind *out);
LairmindStatus lairmind_bestiary_warnings(LairmindBestiary *bestiary, char *text, uint32_t capacity, uint32_t *count);
const char *lairmind_intent_kind_name(uint32_t kind);
LairmindStatus lairmind_turn(LairmindLair *lair,
                             uint32_t id,
                             LairmindIntent *intents,
                             uint32_t capacity,
                             uint32_t *count);
LairmindStatus lairmind_turn_all(LairmindLair *lair, LairmindIntent *intents, uint32_t capacity, uint32_t *count);
LairmindStatus lairmind_action(LairmindLair *lair,
                               uint32_t id,
                               LairmindIntent *intents,
                               uint32_t capacity,
                               uint32_t *count);
LairmindStatus lairmind_advance(LairmindLair *lair,
                                uint32_t id,
                                uint32_t ticks,
                                LairmindIntent *intents,
                                uint32_t capacity,
                                uint32_t *count);
LairmindStatus lairmind_last_intents(LairmindLair *lair, LairmindIntent *intents, uint32_t capacity, uint32_t *count);
LairmindStatus lairmind_name(LairmindLair *lair, uint32_t name, char *text, uint32_t capacity, uint32_t *count);
LairmindStatus lairmind_refuse(LairmindLair *lair, const LairmindIntent *intent);
LairmindStatus lairmind_pass_turn(LairmindLair *lair, uint32_t id);
LairmindStatus lairmind_run_clock_of(LairmindLair *lair, const uint32_t *group, uint32_t count);
LairmindStatus lairmind_explain(LairmindLair *lair, uint32_t on);
LairmindStatus lairmind_why(LairmindLair *lair, uint32_t id, char *text, uint32_t capacity, uint32_t *count);
LairmindStatus lairmind_record(LairmindLair *lair, LairmindText path);
LairmindStatus lairmind_record_last(LairmindLair *lair, uint32_t turns);
LairmindStatus lairmind_trace(LairmindLair *lair, uint8_t *bytes, uint32_t capacity, uint32_t *count);
LairmindStatus lairmind_stop_recording(LairmindLair *lair);
LairmindStatus lairmind_lair_new(LairmindBestiary *bestiary,
                                 uint32_t width,
                                 uint32_t height,
                                 const uint8_t *cells,
                                 const uint8_t *transparent,
                                 uint32_t squares,
                                 LairmindText terrain,
                                 const LairmindOptions *options,
                                 LairmindLair **out);
LairmindStatus lairmind_lair_free(LairmindLair *lair);
LairmindStatus lairmind_save(LairmindLair *lair, char *text, uint32_t capacity, uint32_t *count);
LairmindStatus lairmind_restore(LairmindText text, LairmindLair **out);
LairmindStatus lairmind_set_tiles(LairmindLair *lair,
                                  const uint8_t *cells,
                                  const uint8_t *transparent,
                                  uint32_t squares,
                                  LairmindText terrain);
LairmindStatus lairmind_set_light(LairmindLair *lair, const uint8_t *lit, uint32_t squares);
LairmindStatus lairmind_set_view(LairmindLair *lair, uint32_t id, const uint8_t *visible, uint32_t squares);
LairmindStatus lairmind_find_kind(LairmindLair *lair, LairmindText name, uint32_t *out);
LairmindStatus lairmind_place(LairmindLair *lair,
                              uint32_t id,
                              LairmindText kind,
                              int32_t x,
                              int32_t y,
                              int32_t hp,
                              int32_t max_hp);
LairmindStatus lairmind_place_with(LairmindLair *lair,
                                   const LairmindActor *actor,
                                   uint32_t made_by,
                                   LairmindText summoned_with,
                                   uint32_t level,
                                   LairmindText conditions,
                                   LairmindText flags);
LairmindStatus lairmind_sync(LairmindLair *lair, const LairmindActor *everyone, uint32_t count);
LairmindStatus lairmind_remove(LairmindLair *lair, uint32_t id);
LairmindStatus lairmind_ids(LairmindLair *lair, uint32_t *ids, uint32_t capacity, uint32_t *count);
LairmindStatus lairmind_state(LairmindLair *lair, uint32_t id, LairmindState *out);
LairmindStatus lairmind_describe(LairmindLair *lair,
                                 uint32_t id,
                                 LairmindText what,
                                 char *text,
                                 uint32_t capacity,
                                 uint32_t *count);
LairmindStatus lairmind_followers(LairmindLair *lair, uint32_t id, uint32_t *ids, uint32_t capacity, uint32_t *count);
LairmindStatus lairmind_send(LairmindLair *lair, uint32_t id, LairmindLair *to, int32_t x, int32_t y);
LairmindStatus lairmind_set_tile(LairmindLair *lair, int32_t x, int32_t y, LairmindText terrain);
LairmindStatus lairmind_noise(LairmindLair *lair, int32_t x, int32_t y, uint32_t loudness);
LairmindStatus lairmind_alarm(LairmindLair *lair, int32_t x, int32_t y, uint32_t radius, uint32_t reveals);
LairmindStatus lairmind_report(LairmindLair *lair,
                               uint32_t id,
                               LairmindText what,
                               uint32_t by,
                               LairmindText name,
                               uint32_t amount);
LairmindStatus lairmind_set_items(LairmindLair *lair, int32_t x, int32_t y, LairmindText items);
LairmindStatus lairmind_set_pack(LairmindLair *lair, uint32_t id, LairmindText items, LairmindText wielded);
LairmindStatus lairmind_set_trap(LairmindLair *lair, int32_t x, int32_t y, LairmindText spell);
LairmindStatus lairmind_set_ward(LairmindLair *lair, int32_t x, int32_t y, uint32_t on);
LairmindStatus lairmind_add_zone(LairmindLair *lair,
                                 LairmindText zone,
                                 int32_t left,
                                 int32_t top,
                                 int32_t right,
                                 int32_t bottom);
LairmindStatus lairmind_set_depth(LairmindLair *lair, uint32_t above, uint32_t below);
LairmindStatus lairmind_set_debt(LairmindLair *lair, uint32_t debtor, uint32_t creditor, uint32_t amount);
LairmindStatus lairmind_set_fact(LairmindLair *lair, uint32_t id, LairmindText fact, int32_t value);
LairmindStatus lairmind_set_faction(LairmindLair *lair, uint32_t id, LairmindText faction);
LairmindStatus lairmind_set_attitude(LairmindLair *lair, uint32_t id, LairmindText attitude);
LairmindStatus lairmind_tame(LairmindLair *lair, uint32_t id, uint32_t owner);
LairmindStatus lairmind_set_target(LairmindLair *lair, uint32_t id, uint32_t target);
LairmindStatus lairmind_resent(LairmindLair *lair, uint32_t id, uint32_t offender);
LairmindStatus lairmind_forgive(LairmindLair *lair, uint32_t id, uint32_t offender);
LairmindStatus lairmind_inflict(LairmindLair *lair,
                                uint32_t id,
                                LairmindText condition,
                                uint32_t turns,
                                uint32_t *took);
LairmindStatus lairmind_cure(LairmindLair *lair, uint32_t id, LairmindText condition);
const char *lairmind_last_error(void);
LairmindStatus lairmind_sureal_new(const LairmindSurealOptions *options, LairmindSureal **out);
LairmindStatus lairmind_sureal_free(LairmindSureal *time);
LairmindStatus lairmind_sureal_join(LairmindSureal *time,
                                    uint32_t id,
                                    uint32_t level,
                                    int32_t x,
                                    int32_t y,
                                    uint32_t speed);
LairmindStatus lairmind_sureal_leave(LairmindSureal *time, uint32_t id);
LairmindStatus lairmind_sureal_place(LairmindSureal *time, uint32_t id, uint32_t level, int32_t x, int32_t y);
LairmindStatus lairmind_sureal_set_speed(LairmindSureal *time, uint32_t id, uint32_t speed);
LairmindStatus lairmind_sureal_round_trip(LairmindSureal *time, uint32_t id, uint32_t ms);
LairmindStatus lairmind_sureal_set_ignore(LairmindSureal *time, uint32_t id, uint32_t ms);
LairmindStatus lairmind_sureal_input(LairmindSureal *time,
                                     uint32_t id,
                                     uint32_t command,
                                     double now,
                                     uint32_t *receipt);
LairmindStatus lairmind_sureal_clear(LairmindSureal *time,
                                     uint32_t id,
                                     uint32_t *commands,
                                     uint32_t capacity,
                                     uint32_t *count);
LairmindStatus lairmind_sureal_poll(LairmindSureal *time, double now, LairmindCall *out);
LairmindStatus lairmind_sureal_moved(LairmindSureal *time,
                                     uint32_t id,
                                     uint32_t level,
                                     int32_t x,
                                     int32_t y,
                                     uint32_t *ticks,
                                     uint32_t *followers,
                                     uint32_t capacity,
                                     uint32_t *count);
LairmindStatus lairmind_sureal_deadline(LairmindSureal *time, double *out);
LairmindStatus lairmind_sureal_group(LairmindSureal *time,
                                     uint32_t id,
                                     uint32_t *ids,
                                     uint32_t capacity,
                                     uint32_t *count);
LairmindStatus lairmind_sureal_regrouped(LairmindSureal *time, uint32_t *ids, uint32_t capacity, uint32_t *count);
LairmindStatus lairmind_sureal_last_list(LairmindSureal *time, uint32_t *list, uint32_t capacity, uint32_t *count);
LairmindStatus lairmind_sureal_status(LairmindSureal *time, uint32_t id, double now, LairmindClock *out);
LairmindStatus lairmind_sureal_place_follower(LairmindSureal *time, uint32_t id, uint32_t level, int32_t x, int32_t y);
LairmindStatus lairmind_sureal_remove_follower(LairmindSureal *time, uint32_t id);
LairmindStatus lairmind_sureal_struck(LairmindSureal *time, uint32_t id, uint32_t during);
LairmindStatus lairmind_sureal_timekeeper(LairmindSureal *time, uint32_t id, uint32_t *out);
]]
