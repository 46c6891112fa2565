import { readSettings, resolveSettings } from '../campaign/settings';
import { waferGeometry } from './geometry';

const WAFER = { lot: 'A', wafer: '01' };
const MAP = { axes: { x: 'right', y: 'down' }, dies: [{ x: 5, y: 7, bin: '1' }] };
const STATED = 'wafer_geometry: {diameter: 20 cm, pitch: [20 mm, 25 mm], centre: [0.5, 0], notch: down}\n';

const geometry = (yaml, map = undefined) =>
  waferGeometry(WAFER, map, resolveSettings(readSettings(Buffer.from(yaml), 'campaign.yaml')));

test('nothing is made up where nothing is stated', () => {
  expect(geometry('')).toEqual({ xAxis: 'right', yAxis: 'up', sites: [] });
});

test('campaign.yaml states a wafer without a map, with units', () => {
  expect(geometry(STATED)).toMatchObject({
    diameter: 0.2,
    pitch: { x: 0.02, y: 0.025 },
    centre: { x: 0.5, y: 0 },
    notch: 'down',
  });
  expect(() => geometry('wafer_geometry: {diameter: 200}')).toThrow('carry its unit');
  expect(() => geometry('wafer_geometry: {flat: down}')).toThrow('takes diameter');
});

test("a turned map's pitch, centre and dies come to the measurements' coordinates", () => {
  // Measured (x, y) lies at (4 − y, 5 + x) on the map, whose y runs down.
  const map = { ...MAP, notch: 'left', diameter: 0.3, pitch: { x: 0.01, y: 0.03 }, centre: { x: 3.5, y: 8 } };
  expect(geometry(`${STATED}wafer_maps: [{rotate: 90, offset: [4, 5]}]`, map)).toEqual({
    xAxis: 'down',
    yAxis: 'left',
    notch: 'left',
    diameter: 0.3,
    pitch: { x: 0.03, y: 0.01 },
    centre: { x: 3, y: 0.5 },
    sites: [{ x: 2, y: -1 }],
  });
});

test('a stated notch stays beside the same dies when a map draws y the other way', () => {
  expect(geometry(STATED, MAP)).toMatchObject({ yAxis: 'down', notch: 'up' });
  expect(geometry(`${STATED}wafer_maps: [{flip_y: true}]`, MAP)).toMatchObject({
    yAxis: 'up',
    notch: 'down',
  });
  expect(geometry(`${STATED}wafer_maps: [{notch: right}]`, MAP).notch).toBe('right');
});
