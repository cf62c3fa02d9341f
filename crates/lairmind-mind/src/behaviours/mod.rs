//! The built-in behaviours, in files by what they are about.

mod allies;
mod body;
mod combat;
mod fear;
mod gathering;
mod hunting;
mod magic;
mod marching;
mod packs;
mod patrol;
mod roaming;
mod sleep;
mod states;

use crate::BehaviourInfo;

macro_rules! list {
    ($($module:ident: $($behaviour:ident)+;)*) => {
        vec![$($(BehaviourInfo::of::<$module::$behaviour>(),)+)*]
    };
}

pub(crate) fn built_in() -> Vec<BehaviourInfo> {
    list! {
        allies: NameEnemy HeedLeader ShareLore CallPack Outnumber;
        body: Wait Regenerate Recover Multiply;
        combat: Melee ChooseEnemy;
        fear: TakeFright LoseHeart FleeToCover;
        gathering: PickUp;
        hunting: Chase FollowFlow;
        magic: CastSpell UsePower;
        marching: March Shun Scramble;
        packs: Lurk Surround;
        patrol: Patrol RunAway GiveWay;
        roaming: Stagger Roam;
        sleep: Stir StayAwake;
        states: Become Disguise;
    }
}
