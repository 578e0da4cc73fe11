const TRAVEL_SECONDS = 4;
const GHOST_OPACITY = 0.07; // Of a casing, and of all other parts while a pair is shown.
const PICKED_COLOUR = [0.15, 0.55, 0.95];

const find = (selector) => document.querySelector(selector);

function onEach(selector, type, act) {
  for (const element of document.querySelectorAll(selector)) {
    element.addEventListener(type, (event) => act(element, event));
  }
}

/** Joins the page's controls to the machine, the camera and the renderer. */
class Viewer {
  pair = []; // The instances of the finding or gap on show.
  picked = undefined;
  direction = 0; // Of the play; 0 when it is at rest.
  #frameIsDue = false;
  #lastTime = undefined;

  constructor(gl, machine) {
    this.machine = machine;
    this.look = machine.model.look;
    this.seeInside = machine.model.encased;
    this.renderer = new Renderer(gl, machine, this.look);
    this.camera = new Camera(gl.canvas, Machine.box(machine.instances));
    this.ours = machine.instances.filter(({ product }) => !product.foreign);
    this.#listen(gl.canvas);
    this.pose(machine.angle);
    this.view("home");
  }

  pose(angle, { typed = false } = {}) {
    this.machine.pose(angle);
    find("#slider").value = this.machine.angle;
    if (!typed) find("#angle").value = Number(this.machine.angle.toFixed(2));
    this.#redraw();
  }

  play(playing) {
    this.direction = Number(playing);
    this.#lastTime = undefined;
    find("#play").textContent = playing ? "Pause" : "Play";
    this.#redraw();
  }

  view(name) {
    const home = [this.look.azimuth, this.look.elevation];
    const views = { home, top: [-90, 90], front: [-90, 0], side: [0, 0] };
    [this.camera.azimuth, this.camera.elevation] = views[name];
    if (name === "home") this.#select([]);
    const visible = this.ours.filter(({ product }) => !product.hidden);
    this.camera.fit(this.pair.length ? this.pair : visible.length ? visible : this.ours);
    this.#redraw();
  }

  /** Goes to a pair's pose, and lets all other parts fade so that nothing hides it. */
  show({ parts, angle, place }) {
    this.play(false);
    this.pose(angle);
    this.#select(this.machine.instances.filter(({ name }) => parts.includes(name)));
    this.camera.fit(this.pair.filter((instance) => this.ours.includes(instance)));
    if (place) {
      this.camera.centre = place;
      this.camera.reach = this.look.closeUp * Machine.box(this.ours).diagonal;
    }
  }

  #select(pair, picked) {
    Object.assign(this, { pair, picked });
    const names = pair.map(({ name }) => name).join(" · ");
    find(".picked").textContent = picked?.name ?? (names && `${names} (click the view for all parts)`);
    this.#redraw();
  }

  #paint(instance) {
    const { product } = instance;
    const colour = instance === this.picked ? PICKED_COLOUR : instance.red ? this.look.red : product.colour;
    if (product.hidden) return [...colour, 0];
    if (this.pair.length && !this.pair.includes(instance)) return [...product.colour, GHOST_OPACITY];
    if (product.foreign) return [...colour, this.look.obstacleOpacity];
    if (this.seeInside && instance.still && !this.pair.length) {
      return [...colour, instance.red ? this.look.obstacleOpacity : GHOST_OPACITY];
    }
    return [...colour, 1];
  }

  #redraw() {
    if (this.#frameIsDue) return;
    this.#frameIsDue = true;
    requestAnimationFrame((time) => {
      this.#frameIsDue = false;
      if (this.direction) this.#advance((time - (this.#lastTime ?? time)) / 1000);
      this.#lastTime = time;
      this.renderer.draw(this.camera, (instance) => this.#paint(instance));
    });
  }

  /** A crank goes round and round; anything else goes to and fro. */
  #advance(seconds) {
    const { travel: [low, high], cyclic } = this.machine.model;
    const angle = this.machine.angle + (this.direction * (high - low) * seconds) / TRAVEL_SECONDS;
    if (!cyclic && (angle > high || angle < low)) this.direction *= -1;
    this.pose(angle);
  }

  #listen(canvas) {
    const stopAt = (angle, options) => {
      this.play(false);
      if (Number.isFinite(angle)) this.pose(angle, options);
    };
    onEach("#play", "click", () => this.play(!this.direction));
    onEach("#slider", "input", (slider) => stopAt(slider.valueAsNumber));
    onEach("#angle", "input", (field) => stopAt(field.valueAsNumber, { typed: true }));
    onEach("#angle", "change", () => stopAt(this.machine.angle));
    onEach("[data-pose]", "click", (button) => stopAt(Number(button.dataset.pose)));
    onEach("[data-view]", "click", (button) => this.view(button.dataset.view));
    onEach("[data-show]", "click", (link, event) => {
      event.preventDefault();
      find("#viewer").scrollIntoView({ block: "nearest" });
      this.show(JSON.parse(link.dataset.show));
    });
    onEach("[data-product]", "change", (box) => {
      this.machine.products[box.dataset.product].hidden = !box.checked;
      this.#redraw();
    });
    onEach("#inside", "change", (box) => {
      this.seeInside = box.checked;
      this.#redraw();
    });
    followGestures(canvas, this.camera, {
      changed: () => this.#redraw(),
      clicked: (x, y) => {
        const isSolid = (instance) => this.#paint(instance)[3] === 1;
        this.#select([], this.renderer.pick(this.camera, x, y, isSolid));
      },
    });
    new ResizeObserver(() => this.#redraw()).observe(canvas);
  }
}

/** The still pictures stay unless the moving view works, and come back if it stops working. */
async function start() {
  const canvas = find("#viewer canvas");
  const gl = canvas.getContext("webgl2");
  if (!gl || !window.DecompressionStream) return;
  const setLive = (live) => {
    find("#viewer").hidden = !live;
    document.body.classList.toggle("live", live);
  };
  const machine = await Machine.unpack(JSON.parse(find("#model").textContent));
  canvas.addEventListener("webglcontextlost", () => setLive(false));
  setLive(true);
  try {
    globalThis.hydrowright = new Viewer(gl, machine);
  } catch (error) {
    setLive(false);
    throw error;
  }
}

start();
