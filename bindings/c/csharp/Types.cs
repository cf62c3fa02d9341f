// Each of these is explained in lairmind.h, under its name with "Lairmind" in front.
using System;

namespace Lairmind
{
    public enum Status { Ok = 0, Invalid = -1, UnknownId = -2, ShortBuffer = -3, BadFile = -4, Io = -5, Internal = -6 }

    /// <summary>A call that could not be done.</summary>
    public sealed class LairmindException : Exception
    {
        public Status Status { get; }

        public LairmindException(Status status, string message) : base(message) { Status = status; }
    }

    public enum IntentKind : uint
    {
        Wait, Step, Attack, Swap, Trample, Open, Close, Unlock, Bash, Dig, TakeStairs, Cast,
        Fumble, Multiply, Heal, Grow, PickUp, Drop, Give, Wield, Use, Throw, Teleport, Vanish,
        Struggle, Search, Engrave, Scuff, Seal, Say, Talk, Demand, Pay, Act, Follow, Recover,
    }

    /// <summary>Something that a monster wants to do. <see cref="Lair.NameOf"/> has its spell, item, action or words.</summary>
    public struct Intent
    {
        public uint Who;
        public IntentKind Kind;
        public int X, Y, Dx, Dy;
        public uint Target, Amount, Name, Detail;
    }

    /// <summary>Where and how someone is. <c>Kind</c> comes from <see cref="Lair.FindKind"/>.</summary>
    public struct Actor
    {
        public uint Id, Kind;
        public int X, Y, Hp, MaxHp;
        public uint HurtBy;
    }

    public struct State
    {
        public int X, Y;
        public uint Hp, MaxHp, Target, Owner, Number;
    }

    public struct Kind
    {
        public uint Glyph, Hp, Level, Size, IsPlayer;
    }

    public enum Corners : uint { Cut, NoGaps, Never }

    public enum Receipt : uint { Queued, Ignored, Full, Absent }

    public enum CallKind : uint { None, Play, Force, Save }

    public struct Call
    {
        public CallKind Kind;
        public uint Player, Command;
    }

    public struct Clock
    {
        public uint Interval, Connection;
        public int TimeLeft;
        public uint Owed, MovesUntilSaved, Ignoring, Queued;
    }

    struct LairOptions
    {
        public uint Size, Seed, Explain, FourWay;
        public Corners Corners;
    }

    struct SurealOptions
    {
        public uint Size, Seed, ReactionMs;
    }
}
