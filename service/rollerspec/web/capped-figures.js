// Beyond these bounds a figure says no more than "ample" or "negligible". The command's report has the same ones.
import { atLeast, figure } from "./numbers.js";
import { quantity } from "./units.js";

const LONGEST_LIFE_H = 1e6;
// The service seeks no stability margin past this.
const LARGEST_MARGIN = 10;
const SMALLEST_DEFLECTION_UM = 0.1;

/** @param {number} hours */
export const hoursText = (hours) => (hours > LONGEST_LIFE_H ? `> ${figure(LONGEST_LIFE_H)} h` : `${atLeast(hours)} h`);

/**
 * @param {number | null} hours
 * @param {number} km
 */
export const travelText = (hours, km) => (hours != null && hours > LONGEST_LIFE_H ? `> ${atLeast((km * LONGEST_LIFE_H) / hours)} km` : `${atLeast(km)} km`);

/**
 * @param {number | null} hours
 * @param {number} km
 */
export const lifeText = (hours, km) => (hours == null ? travelText(hours, km) : hoursText(hours));

/** @param {number} um */
export const deflectionText = (um) => (um < SMALLEST_DEFLECTION_UM ? `< ${quantity(SMALLEST_DEFLECTION_UM, "µm")}` : quantity(um, "µm"));

/** @param {number} margin */
export const marginText = (margin) => (margin >= LARGEST_MARGIN ? `≥ ${LARGEST_MARGIN}` : atLeast(margin));
