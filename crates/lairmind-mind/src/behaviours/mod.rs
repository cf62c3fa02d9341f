//! The built-in behaviours, in files by what they are about.

mod allies;
mod belief;
mod body;
mod combat;
mod companions;
mod coveting;
mod demands;
mod escort;
mod fear;
mod footing;
mod gathering;
mod gear;
mod habits;
mod hunting;
mod magic;
mod marching;
mod packs;
mod patrol;
mod posts;
mod roaming;
mod sleep;
mod speech;
mod states;

pub use gear::THROWING_RANGE;

use crate::BehaviourInfo;

macro_rules! list {
    ($($module:ident: $($behaviour:ident)+;)*) => {
        vec![$($(BehaviourInfo::of::<$module::$behaviour>(),)+)*]
    };
}

pub(crate) fn built_in() -> Vec<BehaviourInfo> {
    list! {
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
        habits: PressOn CastBest;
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
    }
}
