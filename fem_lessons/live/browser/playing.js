/** Playing an animation from frames that the kernel sends ahead. Once they are all here, it has no more work. */

/** @import { Channel } from "./channel.js" */
/** @import { Frame, Model, Player } from "./types.js" */

const IN_FLIGHT = 2;
const MOST_KEPT = 60e6; // characters. Beyond that, frames that have been shown make room for the next

export class Playing {
  /**
   * @param {Player} player
   * @param {Model} slider
   * @param {Model} button
   * @param {Channel} channel
   * @param {(frame: Frame) => void} show
   */
  constructor(player, slider, button, channel, show) {
    this.player = player;
    this.slider = slider;
    this.button = button;
    this.channel = channel;
    this.show = show;
    /** @type {Map<number, Frame>} */
    this.frames = new Map();
    /** @type {Set<number>} */
    this.asked = new Set();
    this.size = 0;
    this.take = ""; // tells the settings of the other controls, for which the frames were drawn, from any others
    this.playing = false;
    this.due = 0;
    this.timer = 0;
    this.toggled = () => (button.get("value") ? this.start() : this.stop());
    button.on("change:value", this.toggled);
    // The lab may be shown twice on one page. So each view counts for itself, and follows only the learner.
    /** @type {number} */
    this.number = slider.get("value");
    /** @type {(slider: Model, number: number, options?: {played?: boolean}) => void} */
    this.scrubbed = (_, number, options) => {
      if (!options?.played) {
        this.number = number;
      }
    };
    slider.on("change:value", this.scrubbed);
  }

  close() {
    this.button.off("change:value", this.toggled);
    this.slider.off("change:value", this.scrubbed);
    this.playing = false;
    cancelAnimationFrame(this.timer);
  }

  /**
   * Forgets the frames if another control has moved.
   * @param {Frame} frame
   */
  notice(frame) {
    const take = JSON.stringify(Object.entries(frame.changes).filter(([name]) => name !== this.player.name));
    if (take !== this.take) {
      this.take = take;
      this.frames.clear();
      this.size = 0;
    }
  }

  start() {
    if (!this.playing) {
      this.playing = true;
      this.due = performance.now();
      this.tick(this.due);
    }
  }

  stop() {
    if (this.playing) {
      this.playing = false;
      cancelAnimationFrame(this.timer);
      this.slider.save_changes(); // only now does the kernel learn where the slider stands
      this.channel.ask({ type: "picture" }); // it draws none by itself if that is where it stood before
    }
  }

  /** Goes back to the start. The kernel cannot do that, since it does not know where the slider stands. */
  rewind() {
    this.slider.set("value", this.player.start);
    this.number = this.player.start;
    this.stop();
  }

  /** @param {number} now */
  tick(now) {
    if (this.slider.comm_live === false) {
      this.playing = false;
      return;
    }
    this.timer = requestAnimationFrame((next) => this.tick(next));
    this.advance(now);
    this.fetch();
  }

  /**
   * Shows the frame that is due, if it is here.
   * @param {number} now
   */
  advance(now) {
    /** @type {Frame | undefined} */
    let frame;
    // Half a screen frame early is on time.
    for (let steps = 0; steps < 4 && this.due <= now + 8; steps += 1) {
      const next = (this.number + 1) % this.player.frames;
      if (!this.frames.has(next)) {
        break;
      }
      this.number = next;
      this.due += this.player.interval;
      frame = this.frames.get(next);
    }
    this.due = Math.max(this.due, now - this.player.interval); // a wait for the kernel is not made up for by a rush
    if (frame) {
      this.slider.set("value", this.number, { played: true });
      this.show(frame);
    }
  }

  /** Asks for the missing frames that come next. */
  fetch() {
    const count = this.player.frames;
    // In a drag each frame is out of date by the time that the next is drawn, so one is enough.
    const most = this.channel.following ? 1 : IN_FLIGHT;
    const reach = this.size > MOST_KEPT ? 10 : count;
    for (let ahead = 1; ahead <= reach && this.frames.size < count; ahead += 1) {
      if (!this.playing || this.asked.size >= most) {
        return;
      }
      const number = (this.number + ahead) % count;
      if (!this.frames.has(number) && !this.asked.has(number)) {
        this.request(number);
      }
    }
  }

  /** @param {number} number */
  async request(number) {
    this.asked.add(number);
    const { frame } = await this.channel.ask({ type: "frame", player: this.player.name, number });
    this.asked.delete(number);
    if (!frame) {
      return;
    }
    this.notice(frame);
    this.keep(number, frame);
    if (this.playing) {
      this.advance(performance.now()); // at once, before the next step of a drag makes the frame out of date
    }
    this.fetch();
  }

  /**
   * @param {number} number
   * @param {Frame} frame
   */
  keep(number, frame) {
    this.size -= this.frames.get(number)?.html.length ?? 0;
    this.frames.set(number, frame);
    this.size += frame.html.length;
    const past = (this.number - 1 + this.player.frames) % this.player.frames;
    if (this.size > MOST_KEPT && past !== number) {
      this.size -= this.frames.get(past)?.html.length ?? 0;
      this.frames.delete(past);
    }
  }
}
