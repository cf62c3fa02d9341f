//! The built-in behaviours, in files by what they are about.

mod body;
mod combat;
mod fear;
mod hunting;
mod magic;
mod packs;
mod roaming;
mod sleep;

use crate::BehaviourInfo;

macro_rules! list {
    ($($module:ident: $($behaviour:ident)+;)*) => {
        vec![$($(BehaviourInfo::of::<$module::$behaviour>(),)+)*]
    };
}

pub(crate) fn built_in() -> Vec<BehaviourInfo> {
    list! {
        body: Wait Regenerate Recover Multiply;
        combat: Melee ChooseEnemy;
        fear: TakeFright LoseHeart FleeToCover;
        hunting: Chase FollowFlow;
        magic: CastSpell;
        packs: Lurk Surround;
        roaming: Stagger Roam;
        sleep: Stir;
    }
}
