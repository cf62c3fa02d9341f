using System;
using System.Runtime.InteropServices;
using static Lairmind.Native;

namespace Lairmind
{
    /// <summary>One level: its tiles, who is on it, and their minds. Each method is explained in lairmind.h.</summary>
    public sealed class Lair : IDisposable
    {
        /// <summary>For hit points: as they were, or for a newcomer its kind's.</summary>
        public const int Unchanged = -2147483647;

        readonly Handle handle;

        Lair(IntPtr made) { handle = new Handle(made, lairmind_lair_free); }

        /// <summary>Makes a level from a function that says which squares can be walked on.</summary>
        public Lair(Bestiary bestiary, int width, int height, Func<int, int, bool> passable,
                    uint seed = 0, bool explain = false, bool fourWay = false, Corners corners = Corners.Cut)
            : this(bestiary, width, height, Sample(width, height, passable), null, null, seed, explain, fourWay, corners) { }

        /// <summary>Makes a level from a byte for each square, row by row.</summary>
        public Lair(Bestiary bestiary, int width, int height, byte[] cells, string terrain = null, byte[] transparent = null,
                    uint seed = 0, bool explain = false, bool fourWay = false, Corners corners = Corners.Cut)
        {
            var options = new LairOptions { Seed = seed, Explain = explain ? 1u : 0, FourWay = fourWay ? 1u : 0, Corners = corners };
            options.Size = (uint)Marshal.SizeOf(options);
            IntPtr made;
            Check(lairmind_lair_new(bestiary.handle, (uint)width, (uint)height, cells, transparent, Squares(cells, transparent), terrain, ref options, out made));
            handle = new Handle(made, lairmind_lair_free);
        }

        /// <summary>A byte for each square, as maps, light and views are given.</summary>
        public static byte[] Sample(int width, int height, Func<int, int, bool> test)
        {
            var cells = new byte[width * height];
            for (int index = 0; index < cells.Length; index++) cells[index] = (byte)(test(index % width, index / width) ? 1 : 0);
            return cells;
        }

        static uint Squares(byte[] cells, byte[] transparent = null)
        {
            if (transparent != null && transparent.Length != cells.Length) throw new ArgumentException("It is not as long as the cells.", nameof(transparent));
            return (uint)cells.Length;
        }

        public static Lair Restore(string saved)
        {
            IntPtr made;
            Check(lairmind_restore(saved, out made));
            return new Lair(made);
        }

        public string Save() => Text((byte[] buffer, uint room, out uint count) => lairmind_save(handle, buffer, room, out count));

        public void Dispose() => handle.Dispose();

        // Who is where

        public uint FindKind(string name)
        {
            uint kind;
            Check(lairmind_find_kind(handle, name, out kind));
            return kind;
        }

        public void Place(uint id, string kind, int x, int y, int hp = Unchanged, int maxHp = Unchanged, uint hurtBy = 0,
                          uint madeBy = 0, string summonedWith = null, uint level = 0, string conditions = null, string flags = null)
        {
            var actor = new Actor { Id = id, Kind = FindKind(kind), X = x, Y = y, Hp = hp, MaxHp = maxHp, HurtBy = hurtBy };
            Check(lairmind_place_with(handle, ref actor, madeBy, summonedWith, level, conditions, flags));
        }

        public State State(uint id)
        {
            State state;
            Check(lairmind_state(handle, id, out state));
            return state;
        }

        public void Sync(params Actor[] everyone) => Check(lairmind_sync(handle, everyone, (uint)everyone.Length));
        public void Remove(uint id) => Check(lairmind_remove(handle, id));
        public void Send(uint id, Lair to, int x, int y) => Check(lairmind_send(handle, id, to.handle, x, y));
        public uint[] Ids() => List((uint[] buffer, uint room, out uint count) => lairmind_ids(handle, buffer, room, out count));
        public uint[] Followers(uint id) => List((uint[] buffer, uint room, out uint count) => lairmind_followers(handle, id, buffer, room, out count));
        public string Describe(uint id, string what) => Text((byte[] buffer, uint room, out uint count) => lairmind_describe(handle, id, what, buffer, room, out count));

        // What monsters do, and why

        Status Again(Intent[] buffer, uint room, out uint count) => lairmind_last_intents(handle, buffer, room, out count);

        public Intent[] Turn(uint id) => List((Intent[] buffer, uint room, out uint count) => lairmind_turn(handle, id, buffer, room, out count), Again);
        public Intent[] TurnAll() => List((Intent[] buffer, uint room, out uint count) => lairmind_turn_all(handle, buffer, room, out count), Again);
        public Intent[] Action(uint id) => List((Intent[] buffer, uint room, out uint count) => lairmind_action(handle, id, buffer, room, out count), Again);
        public Intent[] Advance(uint id, uint ticks) => List((Intent[] buffer, uint room, out uint count) => lairmind_advance(handle, id, ticks, buffer, room, out count), Again);
        public string NameOf(Intent intent) => Text((byte[] buffer, uint room, out uint count) => lairmind_name(handle, intent.Name, buffer, room, out count));
        public void Refuse(Intent intent) => Check(lairmind_refuse(handle, ref intent));
        public void RunClockOf(params uint[] group) => Check(lairmind_run_clock_of(handle, group, (uint)group.Length));
        public string Why(uint id) => Text((byte[] buffer, uint room, out uint count) => lairmind_why(handle, id, buffer, room, out count));
        public byte[] Trace() => List((byte[] buffer, uint room, out uint count) => lairmind_trace(handle, buffer, room, out count));
        public void PassTurn(uint id) => Check(lairmind_pass_turn(handle, id));
        public void Explain(bool on = true) => Check(lairmind_explain(handle, on ? 1u : 0));
        public void Record(string path) => Check(lairmind_record(handle, path));
        public void RecordLast(uint turns) => Check(lairmind_record_last(handle, turns));
        public void StopRecording() => Check(lairmind_stop_recording(handle));

        // The map, and what happens

        public void SetTiles(byte[] cells, string terrain = null, byte[] transparent = null) =>
            Check(lairmind_set_tiles(handle, cells, transparent, Squares(cells, transparent), terrain));
        public void SetLight(byte[] lit) => Check(lairmind_set_light(handle, lit, Squares(lit)));
        public void SetView(uint id, byte[] visible) => Check(lairmind_set_view(handle, id, visible, Squares(visible)));
        public void SetTile(int x, int y, string terrain) => Check(lairmind_set_tile(handle, x, y, terrain));
        public void SetItems(int x, int y, string items) => Check(lairmind_set_items(handle, x, y, items));
        public void SetTrap(int x, int y, string spell) => Check(lairmind_set_trap(handle, x, y, spell));
        public void SetWard(int x, int y, bool on = true) => Check(lairmind_set_ward(handle, x, y, on ? 1u : 0));
        public void AddZone(string zone, int left, int top, int right, int bottom) => Check(lairmind_add_zone(handle, zone, left, top, right, bottom));
        public void SetDepth(uint above, uint below) => Check(lairmind_set_depth(handle, above, below));
        public void Noise(int x, int y, uint loudness) => Check(lairmind_noise(handle, x, y, loudness));
        public void Alarm(int x, int y, uint radius, bool reveals = false) => Check(lairmind_alarm(handle, x, y, radius, reveals ? 1u : 0));
        public void Report(uint id, string what, uint by = 0, string name = null, uint amount = 0) => Check(lairmind_report(handle, id, what, by, name, amount));

        // Changing someone

        public void SetPack(uint id, string items, string wielded = null) => Check(lairmind_set_pack(handle, id, items, wielded));
        public void SetDebt(uint debtor, uint creditor, uint amount) => Check(lairmind_set_debt(handle, debtor, creditor, amount));
        public void SetFact(uint id, string fact, int value) => Check(lairmind_set_fact(handle, id, fact, value));
        public void SetFaction(uint id, string faction) => Check(lairmind_set_faction(handle, id, faction));
        public void SetAttitude(uint id, string attitude) => Check(lairmind_set_attitude(handle, id, attitude));
        public void Tame(uint id, uint owner) => Check(lairmind_tame(handle, id, owner));
        public void SetTarget(uint id, uint target) => Check(lairmind_set_target(handle, id, target));
        public void Resent(uint id, uint offender) => Check(lairmind_resent(handle, id, offender));
        public void Forgive(uint id, uint offender) => Check(lairmind_forgive(handle, id, offender));
        public void Cure(uint id, string condition) => Check(lairmind_cure(handle, id, condition));

        /// <summary>False if they are immune.</summary>
        public bool Inflict(uint id, string condition, uint turns)
        {
            uint took;
            Check(lairmind_inflict(handle, id, condition, turns, out took));
            return took != 0;
        }
    }
}
