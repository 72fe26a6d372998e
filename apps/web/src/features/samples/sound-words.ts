import { msg, type Message } from '@tutti/words';
import { t } from '../../base/words/translate.ts';

/* eslint-disable lingui/no-unlocalized-strings -- the names of sounds */
/** Offered under the search box. */
export const SOUND_IDEAS = [
  t('kick', undefined, 'a word to try, which is among the search words'),
  t('clap', undefined, 'a word to try, which is among the search words'),
  t('spooky', undefined, 'a word to try, which is among the search words'),
  t('space', undefined, 'a word to try, which is among the search words'),
  t('robot', undefined, 'a word to try, which is among the search words'),
];

/** What children call sounds, and the sounds that they mean. A name that ends in `*` stands for all that start so. */
export const SOUND_WORDS: [words: Message, sounds: string][] = [
  [
    msg('kick boom thump stomp heartbeat', undefined, 'search words, separated by spaces'),
    'bd_* drum_heavy_kick drum_bass_* elec_hollow_kick elec_soft_kick sc808_bassdrum',
  ],
  [
    msg('drum beat', undefined, 'search words, separated by spaces'),
    'bd_* sn_* drum_* sc808_* loop_amen loop_breakbeat tabla_* hat_*',
  ],
  [
    msg('clap hands snap click finger', undefined, 'search words, separated by spaces'),
    'sc808_clap perc_snap perc_snap2 hat_snap sn_generic',
  ],
  [
    msg('snare march', undefined, 'search words, separated by spaces'),
    'sn_* drum_snare_* drum_roll elec_snare elec_hi_snare elec_mid_snare elec_lo_snare sc808_snare',
  ],
  [
    msg('hihat hat tss tick', undefined, 'search words, separated by spaces'),
    'hat_* drum_cymbal_closed drum_cymbal_pedal sc808_closed_hihat sc808_open_hihat elec_tick',
  ],
  [
    msg('cymbal crash splash', undefined, 'search words, separated by spaces'),
    'drum_cymbal_* drum_splash_* ride_* elec_cymbal sc808_cymbal',
  ],
  [
    msg('bongo conga jungle african', undefined, 'search words, separated by spaces'),
    'sc808_conga* tabla_na* drum_tom_* loop_safari',
  ],
  [
    msg('shaker maracas rattle tambourine', undefined, 'search words, separated by spaces'),
    'sc808_maracas hat_cab hat_zild hat_tap',
  ],
  [
    msg('wood knock block clock', undefined, 'search words, separated by spaces'),
    'elec_wood sc808_claves sc808_rimshot elec_tick perc_door',
  ],
  [msg('indian bhangra bollywood', undefined, 'search words, separated by spaces'), 'tabla_* loop_tabla'],
  [
    msg('spooky scary creepy ghost horror halloween haunted dark evil', undefined, 'search words, separated by spaces'),
    'ambi_haunted_hum ambi_dark_woosh ambi_choir ambi_drone ambi_glass_* misc_crow perc_door dark_ambience hollow growl dull_bell blade gverb',
  ],
  [
    msg('space alien rocket ufo planet star', undefined, 'search words, separated by spaces'),
    'ambi_lunar_land ambi_dark_woosh ambi_drone mod_* zawa prophet blade tech_saws echo flanger',
  ],
  [
    msg('robot computer machine', undefined, 'search words, separated by spaces'),
    'mehackit_robot* glitch_robot* loop_3d_printer loop_industrial chiplead bitcrusher ring_mod',
  ],
  [
    msg('game arcade retro 8bit mario minecraft coin jump', undefined, 'search words, separated by spaces'),
    'chip* bd_chip square pulse elec_blip* elec_ping bitcrusher',
  ],
  [
    msg('laser zap pew shoot gun', undefined, 'search words, separated by spaces'),
    'elec_twip elec_plip elec_flip hat_zap mod_saw zawa',
  ],
  [
    msg('explosion bang boom thunder crash smash bomb', undefined, 'search words, separated by spaces'),
    'misc_cineboom bd_boom perc_impact* bass_drop_c',
  ],
  [
    msg('whoosh swoosh wind air', undefined, 'search words, separated by spaces'),
    'ambi_swoosh ambi_dark_woosh perc_swoosh perc_swash hollow pnoise',
  ],
  [
    msg('rain sea wave water storm hiss', undefined, 'search words, separated by spaces'),
    'vinyl_hiss ambi_sauna noise pnoise bnoise elec_plip elec_blup',
  ],
  [
    msg('funny silly rude fart burp cartoon boing', undefined, 'search words, separated by spaces'),
    'misc_burp elec_blup elec_bong elec_twang elec_pop perc_till whammy',
  ],
  [msg('animal bird crow monster roar', undefined, 'search words, separated by spaces'), 'misc_crow growl loop_safari'],
  [
    msg('voice singing choir vocal people talk', undefined, 'search words, separated by spaces'),
    'ambi_choir bass_voxy_* tbd_voctone vowel',
  ],
  [
    msg('bell ding chime magic sparkle fairy christmas', undefined, 'search words, separated by spaces'),
    'pretty_bell dull_bell perc_bell* elec_bell elec_chime elec_triangle kalimba drum_cowbell',
  ],
  [msg('xylophone marimba glockenspiel', undefined, 'search words, separated by spaces'), 'kalimba pretty_bell'],
  [
    msg('piano keyboard keys', undefined, 'search words, separated by spaces'),
    'piano rhodey ambi_piano organ_tonewheel',
  ],
  [msg('organ church', undefined, 'search words, separated by spaces'), 'organ_tonewheel'],
  [msg('guitar strum harp ukulele banjo', undefined, 'search words, separated by spaces'), 'pluck guit_* rodeo'],
  [
    msg('rock metal heavy angry', undefined, 'search words, separated by spaces'),
    'guit_e_* drum_heavy_kick drum_snare_hard distortion krush',
  ],
  [msg('violin strings orchestra cello', undefined, 'search words, separated by spaces'), 'blade prophet tbd_pad_*'],
  [msg('flute whistle recorder', undefined, 'search words, separated by spaces'), 'sine tri hollow'],
  [msg('trumpet brass horn saxophone', undefined, 'search words, separated by spaces'), 'winwood_lead prophet saw'],
  [msg('bass low deep rumble', undefined, 'search words, separated by spaces'), 'bass_* fm subpulse tb303 chipbass'],
  [
    msg('calm soft gentle quiet sleepy dreamy sad relaxing', undefined, 'search words, separated by spaces'),
    'sine kalimba hollow rhodey ambi_piano ambi_glass_hum guit_harmonics tbd_pad_* reverb',
  ],
  [msg('happy bright fun', undefined, 'search words, separated by spaces'), 'pluck kalimba pretty_bell chiplead piano'],
  [
    msg('dance techno house party disco edm club rave', undefined, 'search words, separated by spaces'),
    'bd_haus bd_tek supersaw tech_saws tb303 hoover loop_mika slicer',
  ],
  [
    msg('rap hiphop trap drill', undefined, 'search words, separated by spaces'),
    'bd_808 sc808_* loop_breakbeat sn_dub vinyl_scratch',
  ],
  [msg('dubstep wobble wub', undefined, 'search words, separated by spaces'), 'bass_dnb_f bass_drop_c growl wobble'],
  [msg('dj scratch record rewind', undefined, 'search words, separated by spaces'), 'vinyl_*'],
  [
    msg('phone ring alarm siren', undefined, 'search words, separated by spaces'),
    'mehackit_phone* elec_beep mod_sine mod_pulse',
  ],
  [msg('money cash', undefined, 'search words, separated by spaces'), 'perc_till'],
  [msg('echo cave hall bathroom', undefined, 'search words, separated by spaces'), 'echo reverb gverb ping_pong'],
  [msg('underwater muffled', undefined, 'search words, separated by spaces'), 'lpf rlpf wobble'],
  [msg('chipmunk squeaky high', undefined, 'search words, separated by spaces'), 'pitch_shift whammy'],
  [msg('crunchy fuzzy distorted', undefined, 'search words, separated by spaces'), 'distortion krush bitcrusher tanh'],
];
