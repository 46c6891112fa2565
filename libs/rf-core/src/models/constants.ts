/** J/K. */
export const BOLTZMANN = 1.380649e-23;
/** C. */
export const ELEMENTARY_CHARGE = 1.602176634e-19;
/** V/K. */
export const K_OVER_Q = BOLTZMANN / ELEMENTARY_CHARGE;
/** V/K, from the constants of SPICE 2, with which HICUM's reference results were computed. Currents differ by 0.1 %. */
export const CLASSIC_K_OVER_Q = 1.3806226e-23 / 1.6021918e-19;
/** K. */
export const ZERO_CELSIUS = 273.15;
/** S. SPICE puts this across junctions, and cards are judged with it there. */
export const GMIN = 1e-12;
