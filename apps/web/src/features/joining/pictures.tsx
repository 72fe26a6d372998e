import type { Picture } from '@tutti/protocol';
import {
  Apple,
  Bike,
  Bird,
  Cat,
  Crown,
  Dog,
  Fish,
  Guitar,
  Moon,
  Rabbit,
  Rocket,
  Snail,
  Star,
  Sun,
  Turtle,
  Umbrella,
  type LucideIcon,
} from 'lucide-react';
import type { ReactElement } from 'react';
import { t } from '../../base/words/translate.ts';
import './joining.css';

const ICONS: Record<Picture, [icon: LucideIcon, name: string]> = {
  cat: [Cat, t('cat', undefined, 'a picture')],
  dog: [Dog, t('dog', undefined, 'a picture')],
  fish: [Fish, t('fish', undefined, 'a picture')],
  bird: [Bird, t('bird', undefined, 'a picture')],
  rabbit: [Rabbit, t('rabbit', undefined, 'a picture')],
  turtle: [Turtle, t('turtle', undefined, 'a picture')],
  snail: [Snail, t('snail', undefined, 'a picture')],
  apple: [Apple, t('apple', undefined, 'a picture')],
  rocket: [Rocket, t('rocket', undefined, 'a picture')],
  star: [Star, t('star', undefined, 'a picture')],
  moon: [Moon, t('moon', undefined, 'a picture')],
  sun: [Sun, t('sun', undefined, 'a picture')],
  umbrella: [Umbrella, t('umbrella', undefined, 'a picture')],
  guitar: [Guitar, t('guitar', undefined, 'a picture')],
  crown: [Crown, t('crown', undefined, 'a picture')],
  bike: [Bike, t('bike', undefined, 'a picture')],
};

export function Pictures({ pictures }: { pictures: Picture[] }): ReactElement {
  return (
    <span className="pictures">
      {pictures.map((picture) => {
        const [Icon, name] = ICONS[picture];
        return (
          <span key={picture}>
            <Icon role="img" aria-label={name} aria-hidden={false} />
            <span aria-hidden>{name}</span>
          </span>
        );
      })}
    </span>
  );
}
