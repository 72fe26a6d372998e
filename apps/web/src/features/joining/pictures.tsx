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
import './joining.css';

const ICONS: Record<Picture, LucideIcon> = {
  cat: Cat,
  dog: Dog,
  fish: Fish,
  bird: Bird,
  rabbit: Rabbit,
  turtle: Turtle,
  snail: Snail,
  apple: Apple,
  rocket: Rocket,
  star: Star,
  moon: Moon,
  sun: Sun,
  umbrella: Umbrella,
  guitar: Guitar,
  crown: Crown,
  bike: Bike,
};

export function Pictures({ pictures }: { pictures: Picture[] }): ReactElement {
  return (
    <span className="pictures">
      {pictures.map((picture) => {
        const Icon = ICONS[picture];
        return (
          <span key={picture}>
            <Icon role="img" aria-label={picture} aria-hidden={false} />
            <span aria-hidden>{picture}</span>
          </span>
        );
      })}
    </span>
  );
}
