const VERTEX_SHADER = `#version 300 es
  layout(location = 0) in vec3 point;
  layout(location = 1) in vec3 normal;
  layout(location = 2) in vec4 colour;
  layout(location = 3) in mat4 placement;
  uniform mat4 projection, turn;
  uniform float lift;
  out vec3 facing;
  flat out vec4 paint;
  void main() {
    facing = mat3(turn) * mat3(placement) * normal;
    paint = colour;
    gl_Position = projection * placement * vec4(point, 1) - vec4(0, 0, lift, 0);
  }`;

const FRAGMENT_SHADER = `#version 300 es
  precision highp float;
  uniform vec3 lamps[2];
  uniform float ambient, gloss, gain;
  uniform float evenShade;  // If not 0, it replaces the light.
  in vec3 facing;
  flat in vec4 paint;
  out vec4 pixel;
  void main() {
    vec3 outward = normalize(gl_FrontFacing ? facing : -facing);
    float light = ambient + gloss * pow(abs(outward.z), 6.0);
    for (int lamp = 0; lamp < 2; lamp++) light += max(dot(outward, lamps[lamp]), 0.0);
    float shade = evenShade > 0.0 ? evenShade : gain * light;
    pixel = vec4(min(paint.rgb * shade, 1.0) * paint.a, paint.a);
  }`;

const INSTANCE_FLOATS = 20; // A colour and a placement.

/** Draws each product once for all its instances. */
class Renderer {
  constructor(gl, machine, look) {
    Object.assign(this, { gl, machine, look });
    this.program = gl.createProgram();
    for (const [type, source] of [[gl.VERTEX_SHADER, VERTEX_SHADER], [gl.FRAGMENT_SHADER, FRAGMENT_SHADER]]) {
      const shader = gl.createShader(type);
      gl.shaderSource(shader, source);
      gl.compileShader(shader);
      gl.attachShader(this.program, shader);
    }
    gl.linkProgram(this.program);
    if (!gl.getProgramParameter(this.program, gl.LINK_STATUS)) throw new Error(gl.getProgramInfoLog(this.program));
    gl.useProgram(this.program);
    gl.uniform3fv(this.#uniform("lamps"), look.lamps);
    for (const name of ["ambient", "gloss", "gain"]) gl.uniform1f(this.#uniform(name), look[name]);
    gl.enable(gl.DEPTH_TEST);
    gl.enable(gl.BLEND);
    gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
    this.batches = machine.products.map((product) => this.#upload(product));
  }

  /** `paint` gives an instance's red, green, blue and opacity. */
  draw(camera, paint) {
    const { gl } = this;
    this.#begin(camera);
    for (const opaque of [true, false]) {
      gl.depthMask(opaque);
      for (const batch of this.batches) {
        const count = this.#load(batch, paint, (opacity) => opacity > 0 && (opacity === 1) === opaque);
        this.#elements(batch.triangles, gl.TRIANGLES, count, 0, 0);
        this.#elements(batch.edges, gl.LINES, count, this.look.edgeShade, camera.millimetresAPixel / camera.depth);
      }
    }
  }

  /** The instance at a pixel, found by painting each with its number. Draw again afterwards. */
  pick(camera, x, y, isSolid) {
    const { gl, machine } = this;
    const numbers = new Map(machine.instances.map((instance, index) => [instance, index + 1]));
    const paint = (instance) => {
      const number = numbers.get(instance);
      return [(number & 255) / 255, (number >> 8) / 255, 0, Number(isSolid(instance))];
    };
    this.#begin(camera);
    const backToCanvas = this.#drawOffScreen();
    for (const batch of this.batches) {
      this.#elements(batch.triangles, gl.TRIANGLES, this.#load(batch, paint, Boolean), 1, 0);
    }
    const pixel = new Uint8Array(4);
    const scale = gl.canvas.width / gl.canvas.clientWidth;
    gl.readPixels(x * scale, gl.canvas.height - y * scale, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
    backToCanvas();
    return machine.instances[pixel[0] + 256 * pixel[1] - 1];
  }

  /** The canvas smooths its edges, which would mix two parts' numbers into a third. */
  #drawOffScreen() {
    const { gl } = this;
    const frame = gl.createFramebuffer();
    gl.bindFramebuffer(gl.FRAMEBUFFER, frame);
    const layers = [[gl.RGBA8, gl.COLOR_ATTACHMENT0], [gl.DEPTH_COMPONENT24, gl.DEPTH_ATTACHMENT]];
    const buffers = layers.map(([format, attachment]) => {
      const buffer = gl.createRenderbuffer();
      gl.bindRenderbuffer(gl.RENDERBUFFER, buffer);
      gl.renderbufferStorage(gl.RENDERBUFFER, format, gl.canvas.width, gl.canvas.height);
      gl.framebufferRenderbuffer(gl.FRAMEBUFFER, attachment, gl.RENDERBUFFER, buffer);
      return buffer;
    });
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    return () => {
      gl.deleteFramebuffer(frame);
      for (const buffer of buffers) gl.deleteRenderbuffer(buffer);
    };
  }

  #begin(camera) {
    const { gl } = this, { canvas } = gl;
    const width = Math.max(Math.round(canvas.clientWidth * devicePixelRatio), 1);
    const height = Math.max(Math.round(canvas.clientHeight * devicePixelRatio), 1);
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    gl.viewport(0, 0, width, height);
    gl.depthMask(true);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    gl.uniformMatrix4fv(this.#uniform("projection"), false, camera.projection.toFloat32Array());
    gl.uniformMatrix4fv(this.#uniform("turn"), false, camera.turn.toFloat32Array());
  }

  /** Sends the instances whose opacity is wanted, and returns how many there are. */
  #load({ product, layout, instances }, paint, wanted) {
    const { gl } = this;
    const rows = new Float32Array(INSTANCE_FLOATS * product.instances.length);
    let count = 0;
    for (const instance of product.instances) {
      const colour = paint(instance);
      if (!wanted(colour[3])) continue;
      rows.set(colour, INSTANCE_FLOATS * count);
      rows.set(instance.placement.toFloat32Array(), INSTANCE_FLOATS * count++ + 4);
    }
    gl.bindVertexArray(layout);
    gl.bindBuffer(gl.ARRAY_BUFFER, instances);
    gl.bufferData(gl.ARRAY_BUFFER, rows, gl.DYNAMIC_DRAW);
    return count;
  }

  #elements({ buffer, length }, mode, count, evenShade, lift) {
    const { gl } = this;
    if (!count || !length) return;
    gl.uniform1f(this.#uniform("evenShade"), evenShade);
    gl.uniform1f(this.#uniform("lift"), lift);
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, buffer);
    gl.drawElementsInstanced(mode, length, gl.UNSIGNED_INT, 0, count);
  }

  #upload(product) {
    const { gl } = this, { mesh } = product;
    const filled = (target, array) => {
      const buffer = gl.createBuffer();
      gl.bindBuffer(target, buffer);
      gl.bufferData(target, array, gl.STATIC_DRAW);
      return buffer;
    };
    const indices = (array) => ({ buffer: filled(gl.ELEMENT_ARRAY_BUFFER, array), length: array.length });
    const layout = gl.createVertexArray();
    gl.bindVertexArray(layout);
    for (let slot = 0; slot < 7; slot++) gl.enableVertexAttribArray(slot);
    filled(gl.ARRAY_BUFFER, mesh.points);
    gl.vertexAttribPointer(0, 3, gl.FLOAT, false, 0, 0);
    filled(gl.ARRAY_BUFFER, Float32Array.from(mesh.normals));
    gl.vertexAttribPointer(1, 3, gl.FLOAT, false, 0, 0);
    const instances = filled(gl.ARRAY_BUFFER, new Float32Array(INSTANCE_FLOATS));
    for (let column = 0; column < INSTANCE_FLOATS / 4; column++) {
      gl.vertexAttribPointer(2 + column, 4, gl.FLOAT, false, 4 * INSTANCE_FLOATS, 16 * column);
      gl.vertexAttribDivisor(2 + column, 1);
    }
    return { product, layout, instances, triangles: indices(mesh.triangles), edges: indices(mesh.edges) };
  }

  #uniform(name) {
    return this.gl.getUniformLocation(this.program, name);
  }
}
