using System;
using System.Runtime.InteropServices;
using static Lairmind.Native;

namespace Lairmind
{
    /// <summary>Decides who moves when, in a game of several players. Each method is explained in lairmind.h.</summary>
    public sealed class Sureal : IDisposable
    {
        readonly Handle handle;

        public Sureal(uint seed = 0, uint reactionMs = 500)
        {
            var options = new SurealOptions { Seed = seed, ReactionMs = reactionMs };
            options.Size = (uint)Marshal.SizeOf(options);
            IntPtr made;
            Check(lairmind_sureal_new(ref options, out made));
            handle = new Handle(made, lairmind_sureal_free);
        }

        public void Dispose() => handle.Dispose();

        Status Again(uint[] buffer, uint room, out uint count) => lairmind_sureal_last_list(handle, buffer, room, out count);

        public void Join(uint id, uint level, int x, int y, uint speed = 100) => Check(lairmind_sureal_join(handle, id, level, x, y, speed));
        public void Leave(uint id) => Check(lairmind_sureal_leave(handle, id));
        public void Place(uint id, uint level, int x, int y) => Check(lairmind_sureal_place(handle, id, level, x, y));
        public void SetSpeed(uint id, uint speed) => Check(lairmind_sureal_set_speed(handle, id, speed));
        public void RoundTrip(uint id, uint ms) => Check(lairmind_sureal_round_trip(handle, id, ms));
        public void SetIgnore(uint id, uint ms) => Check(lairmind_sureal_set_ignore(handle, id, ms));
        public void PlaceFollower(uint id, uint level, int x, int y) => Check(lairmind_sureal_place_follower(handle, id, level, x, y));
        public void RemoveFollower(uint id) => Check(lairmind_sureal_remove_follower(handle, id));
        public void Struck(uint id, uint during) => Check(lairmind_sureal_struck(handle, id, during));
        public uint[] Clear(uint id) => List((uint[] buffer, uint room, out uint count) => lairmind_sureal_clear(handle, id, buffer, room, out count), Again);
        public uint[] Group(uint id) => List((uint[] buffer, uint room, out uint count) => lairmind_sureal_group(handle, id, buffer, room, out count), Again);
        public uint[] Regrouped() => List((uint[] buffer, uint room, out uint count) => lairmind_sureal_regrouped(handle, buffer, room, out count), Again);

        public Receipt Input(uint id, uint command, double now)
        {
            uint receipt;
            Check(lairmind_sureal_input(handle, id, command, now, out receipt));
            return (Receipt)receipt;
        }

        /// <summary>Gives the next thing that is due. Call it until it is false.</summary>
        public bool Poll(double now, out Call call)
        {
            Check(lairmind_sureal_poll(handle, now, out call));
            return call.Kind != CallKind.None;
        }

        /// <summary>Gives the followers who get the move's ticks.</summary>
        public uint[] Moved(uint id, uint level, int x, int y, out uint ticks)
        {
            uint granted = 0;
            uint[] followers = List((uint[] buffer, uint room, out uint count) => lairmind_sureal_moved(handle, id, level, x, y, out granted, buffer, room, out count), Again);
            ticks = granted;
            return followers;
        }

        /// <summary>When a poll will next have something, or null if nothing will happen without input.</summary>
        public double? Deadline()
        {
            double time;
            Check(lairmind_sureal_deadline(handle, out time));
            return time < 0 ? (double?)null : time;
        }

        public Clock Clock(uint id, double now)
        {
            Clock clock;
            Check(lairmind_sureal_status(handle, id, now, out clock));
            return clock;
        }

        public uint Timekeeper(uint id)
        {
            uint player;
            Check(lairmind_sureal_timekeeper(handle, id, out player));
            return player;
        }
    }
}
