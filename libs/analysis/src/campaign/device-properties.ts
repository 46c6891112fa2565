/** The columns of devices.csv that only some kinds use. A number's unit ends its column's name; the others name a device. */
export const DEVICE_PROPERTIES = {
  r_ohm: 'A load dummy: its measured resistance, at port 1 if r2_ohm is given',
  r2_ohm: 'A load dummy: its measured resistance at port 2',
  l_ph: 'A load dummy: the inductance in series with each resistor',
  c_ff: 'A load dummy: the capacitance across each resistor',
  rg_ohm: 'A MOSFET: extrinsic gate resistance',
  rs_ohm: 'A MOSFET: extrinsic source resistance',
  rd_ohm: 'A MOSFET: extrinsic drain resistance',
  cgs_ff: 'A MOSFET: extrinsic gate-source capacitance',
  cgd_ff: 'A MOSFET: extrinsic gate-drain capacitance',
  cds_ff: 'A MOSFET: extrinsic drain-source capacitance',
  base_stripes: 'A bipolar transistor: its stripes of base contacts, if not one more than its fingers',
  collector_stripes: 'A bipolar transistor: its stripes of collector contacts',
  pm_um: 'A base chain: width of each of its two stretches of poly on mono',
  sil_um: 'A base chain: width of its silicided stretch',
  contact_um: 'A base or collector chain: width of each of its two contacts',
  t_um: 'A line: thickness of its metal',
  lg_ph: 'A matched structure: inductance at the gate or base',
  ls_ph: 'A matched structure: inductance at the source or emitter',
  lg_device: 'A matched structure: the inductor whose measured inductance stands for lg_ph',
  ls_device: 'A matched structure: the inductor whose measured inductance stands for ls_ph',
  single: 'A matched structure: the same transistor, measured alone',
  simulated: "A matched structure: a device whose files are the model's simulation of that transistor",
} as const;

export type PropertyName = keyof typeof DEVICE_PROPERTIES;
export type NumericProperty = PropertyName & `${string}_${'ohm' | 'ph' | 'ff' | 'um' | 'stripes'}`;

/** In the units of their columns. */
export type DeviceProperties = { [Name in PropertyName]?: Name extends NumericProperty ? number : string };

export const PROPERTY_NAMES = Object.keys(DEVICE_PROPERTIES) as PropertyName[];

export const isNumericProperty = (name: PropertyName): name is NumericProperty =>
  /_(ohm|ph|ff|um|stripes)$/.test(name);
