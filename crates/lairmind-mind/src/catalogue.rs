//! The list of built-in behaviours.

use crate::behaviour::Origin;
use crate::{BehaviourInfo, behaviours};

macro_rules! list {
    ($origin:expr, $($module:ident: $($behaviour:ident)+;)*) => {
        vec![$($(BehaviourInfo::of::<behaviours::$module::$behaviour>($origin),)+)*]
    };
}

pub(crate) fn built_in() -> Vec<BehaviourInfo> {
    let first = list! { Origin::First,
        allies: NameEnemy HeedLeader ShareLore CallPack Outnumber;
        belief: Believe FeelConflict;
        body: Wait Regenerate Recover Multiply;
        combat: Melee ChooseEnemy Brawl Lash Dodge;
        companions: Follow Hunger Forage Fetch FollowSuperior;
        coveting: Pounce Covet;
        demands: DemandBribe KeepShop;
        escort: Escort;
        fear: TakeFright LoseHeart FleeToCover;
        footing: Shun MindDoorways FearWards Scuff Struggle;
        gathering: PickUp SeekItem;
        gear: UseItem TakeStairs Wield ReadyPick;
        habits: PressOn CastBest ArmForMelee CastHealing;
        hunting: Chase FollowFlow;
        magic: CastSpell UsePower;
        marching: March Shamble Scramble;
        packs: Lurk Surround;
        patrol: Patrol RunAway GiveWay;
        posts: TakePost KeepPost KeepWatch;
        roaming: Stagger Roam KeepPlan SettleIn;
        sleep: Stir StayAwake Disturb;
        speech: Say Deliver;
        states: Become Disguise;
    };
    let later = list! { Origin::Later,
        actions: Act;
        companions: Assist;
        cover: TakeCover KeepRange;
        fear: FleeFeared;
        investigating: Investigate;
        positioning: Position;
        remembering: Enter Count Mark Tell Unmark GoTo;
        stealth: Watch RaiseAlarm Face WalkRound Leash;
        combat: PickPrey;
    };
    [first, later].concat()
}
