// Rising for a pass, falling for a failure, and a double buzz for a bad scan.
const TUNES = { pass: [["sine", 880], ["sine", 1320]], fail: [["sawtooth", 330], ["sawtooth", 220], ["sawtooth", 150]], scan: [["square", 140], ["square", 140]] };
let audio;

export function play(name) {
  audio ??= new AudioContext();
  audio.resume();
  TUNES[name].forEach(([type, frequency], i) => {
    const note = new OscillatorNode(audio, { type, frequency });
    note.connect(new GainNode(audio, { gain: 0.2 })).connect(audio.destination);
    note.start(audio.currentTime + 0.18 * i);
    note.stop(audio.currentTime + 0.18 * i + 0.15);
  });
}
