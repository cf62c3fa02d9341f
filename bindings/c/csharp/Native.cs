using System;
using System.Runtime.InteropServices;
using System.Text;

namespace Lairmind
{
    /// <summary>The functions of lairmind.h.</summary>
    static class Native
    {
#if (UNITY_IOS || UNITY_WEBGL) && !UNITY_EDITOR
        const string Library = "__Internal";
#else
        const string Library = "lairmind";
#endif
        const CallingConvention C = CallingConvention.Cdecl;
        const UnmanagedType Utf8 = UnmanagedType.LPUTF8Str;

        internal delegate Status Fill<T>(T[] buffer, uint capacity, out uint count);

        internal static void Check(Status status)
        {
            if (status == Status.Ok) return;
            IntPtr message = lairmind_last_error();
            int length = 0;
            while (Marshal.ReadByte(message, length) != 0) length++;
            var bytes = new byte[length];
            Marshal.Copy(message, bytes, 0, length);
            throw new LairmindException(status, Encoding.UTF8.GetString(bytes));
        }

        /// <summary>An answer of any length. A call that changes something is not repeated: <c>again</c> has its answer.</summary>
        internal static T[] List<T>(Fill<T> first, Fill<T> again = null)
        {
            var buffer = new T[8];
            uint count;
            Status status = first(buffer, (uint)buffer.Length, out count);
            if (status == Status.ShortBuffer) status = (again ?? first)(buffer = new T[count], count, out count);
            Check(status);
            Array.Resize(ref buffer, (int)count);
            return buffer;
        }

        internal static string Text(Fill<byte> fill)
        {
            byte[] bytes = List(fill);
            return Encoding.UTF8.GetString(bytes, 0, bytes.Length - 1);
        }

        [DllImport(Library, CallingConvention = C)] static extern IntPtr lairmind_last_error();
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_bestiary_parse([MarshalAs(Utf8)] string toml, [MarshalAs(Utf8)] string name, [MarshalAs(Utf8)] string capabilities, out IntPtr @out);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_bestiary_free(IntPtr bestiary);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_bestiary_kind(Handle bestiary, [MarshalAs(Utf8)] string name, out Kind @out);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_bestiary_warnings(Handle bestiary, [Out] byte[] text, uint capacity, out uint count);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_turn(Handle lair, uint id, [Out] Intent[] intents, uint capacity, out uint count);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_turn_all(Handle lair, [Out] Intent[] intents, uint capacity, out uint count);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_action(Handle lair, uint id, [Out] Intent[] intents, uint capacity, out uint count);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_advance(Handle lair, uint id, uint ticks, [Out] Intent[] intents, uint capacity, out uint count);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_last_intents(Handle lair, [Out] Intent[] intents, uint capacity, out uint count);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_name(Handle lair, uint name, [Out] byte[] text, uint capacity, out uint count);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_refuse(Handle lair, ref Intent intent);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_pass_turn(Handle lair, uint id);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_run_clock_of(Handle lair, uint[] group, uint count);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_explain(Handle lair, uint on);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_why(Handle lair, uint id, [Out] byte[] text, uint capacity, out uint count);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_record(Handle lair, [MarshalAs(Utf8)] string path);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_record_last(Handle lair, uint turns);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_trace(Handle lair, [Out] byte[] bytes, uint capacity, out uint count);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_stop_recording(Handle lair);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_lair_new(Handle bestiary, uint width, uint height, byte[] cells, byte[] transparent, uint squares, [MarshalAs(Utf8)] string terrain, ref LairOptions options, out IntPtr @out);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_lair_free(IntPtr lair);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_save(Handle lair, [Out] byte[] text, uint capacity, out uint count);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_restore([MarshalAs(Utf8)] string text, out IntPtr @out);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_set_tiles(Handle lair, byte[] cells, byte[] transparent, uint squares, [MarshalAs(Utf8)] string terrain);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_set_light(Handle lair, byte[] lit, uint squares);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_set_view(Handle lair, uint id, byte[] visible, uint squares);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_find_kind(Handle lair, [MarshalAs(Utf8)] string name, out uint @out);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_place(Handle lair, uint id, [MarshalAs(Utf8)] string kind, int x, int y, int hp, int maxHp);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_place_with(Handle lair, ref Actor actor, uint madeBy, [MarshalAs(Utf8)] string summonedWith, uint level, [MarshalAs(Utf8)] string conditions, [MarshalAs(Utf8)] string flags);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_sync(Handle lair, Actor[] everyone, uint count);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_remove(Handle lair, uint id);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_ids(Handle lair, [Out] uint[] ids, uint capacity, out uint count);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_state(Handle lair, uint id, out State @out);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_describe(Handle lair, uint id, [MarshalAs(Utf8)] string what, [Out] byte[] text, uint capacity, out uint count);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_followers(Handle lair, uint id, [Out] uint[] ids, uint capacity, out uint count);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_send(Handle lair, uint id, Handle to, int x, int y);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_set_tile(Handle lair, int x, int y, [MarshalAs(Utf8)] string terrain);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_noise(Handle lair, int x, int y, uint loudness);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_alarm(Handle lair, int x, int y, uint radius, uint reveals);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_report(Handle lair, uint id, [MarshalAs(Utf8)] string what, uint by, [MarshalAs(Utf8)] string name, uint amount);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_set_items(Handle lair, int x, int y, [MarshalAs(Utf8)] string items);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_set_pack(Handle lair, uint id, [MarshalAs(Utf8)] string items, [MarshalAs(Utf8)] string wielded);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_set_trap(Handle lair, int x, int y, [MarshalAs(Utf8)] string spell);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_set_ward(Handle lair, int x, int y, uint on);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_add_zone(Handle lair, [MarshalAs(Utf8)] string zone, int left, int top, int right, int bottom);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_set_depth(Handle lair, uint above, uint below);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_set_debt(Handle lair, uint debtor, uint creditor, uint amount);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_set_fact(Handle lair, uint id, [MarshalAs(Utf8)] string fact, int value);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_set_faction(Handle lair, uint id, [MarshalAs(Utf8)] string faction);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_set_attitude(Handle lair, uint id, [MarshalAs(Utf8)] string attitude);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_tame(Handle lair, uint id, uint owner);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_set_target(Handle lair, uint id, uint target);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_resent(Handle lair, uint id, uint offender);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_forgive(Handle lair, uint id, uint offender);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_inflict(Handle lair, uint id, [MarshalAs(Utf8)] string condition, uint turns, out uint took);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_cure(Handle lair, uint id, [MarshalAs(Utf8)] string condition);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_sureal_new(ref SurealOptions options, out IntPtr @out);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_sureal_free(IntPtr time);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_sureal_join(Handle time, uint id, uint level, int x, int y, uint speed);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_sureal_leave(Handle time, uint id);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_sureal_place(Handle time, uint id, uint level, int x, int y);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_sureal_set_speed(Handle time, uint id, uint speed);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_sureal_round_trip(Handle time, uint id, uint ms);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_sureal_set_ignore(Handle time, uint id, uint ms);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_sureal_input(Handle time, uint id, uint command, double now, out uint receipt);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_sureal_clear(Handle time, uint id, [Out] uint[] commands, uint capacity, out uint count);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_sureal_poll(Handle time, double now, out Call @out);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_sureal_moved(Handle time, uint id, uint level, int x, int y, out uint ticks, [Out] uint[] followers, uint capacity, out uint count);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_sureal_deadline(Handle time, out double @out);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_sureal_group(Handle time, uint id, [Out] uint[] ids, uint capacity, out uint count);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_sureal_regrouped(Handle time, [Out] uint[] ids, uint capacity, out uint count);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_sureal_last_list(Handle time, [Out] uint[] list, uint capacity, out uint count);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_sureal_status(Handle time, uint id, double now, out Clock @out);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_sureal_place_follower(Handle time, uint id, uint level, int x, int y);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_sureal_remove_follower(Handle time, uint id);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_sureal_struck(Handle time, uint id, uint during);
        [DllImport(Library, CallingConvention = C)] internal static extern Status lairmind_sureal_timekeeper(Handle time, uint id, out uint @out);
    }

    /// <summary>Frees what it holds when it is disposed or collected.</summary>
    sealed class Handle : SafeHandle
    {
        readonly Func<IntPtr, Status> free;

        internal Handle(IntPtr made, Func<IntPtr, Status> free) : base(IntPtr.Zero, true)
        {
            this.free = free;
            SetHandle(made);
        }

        public override bool IsInvalid => handle == IntPtr.Zero;

        protected override bool ReleaseHandle() => free(handle) == Status.Ok;
    }
}
