/** The products and their instances, and where each stands at the present angle. */
class Machine {
  static async unpack(model) {
    const inflate = (text) => {
      const bytes = Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
      const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
      return new Response(stream).arrayBuffer();
    };
    const types = { points: Float32Array, normals: Int8Array, triangles: Uint32Array, edges: Uint32Array };
    const arrays = model.products.flatMap(({ mesh }) =>
      Object.entries(types).map(async ([key, Type]) => (mesh[key] = new Type(await inflate(mesh[key])))),
    );
    await Promise.all(arrays);
    return new Machine(model);
  }

  constructor(model) {
    this.model = model;
    this.products = model.products;
    this.instances = this.products.flatMap((product) =>
      product.instances.map((instance) =>
        Object.assign(instance, {
          product,
          outer: new DOMMatrix(model.frame).multiply(turnAboutZ(instance.sector)),
          inner: new DOMMatrix(instance.offset),
        }),
      ),
    );
    this.pose(model.poses[0][1]);
  }

  pose(angle) {
    const { travel: [low, high], cyclic, angles, motions } = this.model;
    const span = high - low;
    if (cyclic && (angle < low || angle > high)) angle = low + ((((angle - low) % span) + span) % span);
    this.angle = clamp(angle, low, high);

    const after = angles.findIndex((each) => each >= this.angle);
    const before = Math.max(after - 1, 0);
    const share = (this.angle - angles[before]) / (angles[after] - angles[before] || 1);
    const valueOf = (row) => (row.length > 1 ? row[before] + share * (row[after] - row[before]) : row[0]);
    const bodies = motions.map((rows) => {
      const [x, y, heading] = rows.map(valueOf);
      return new DOMMatrix().translate(x, y).multiply(turnAboutZ(heading));
    });
    for (const instance of this.instances) {
      instance.placement = instance.outer.multiply(bodies[instance.motion]).multiply(instance.inner);
    }
  }

  /** The box round some instances, after they have all been turned. */
  static box(instances, turn = new DOMMatrix()) {
    const box = new Box();
    for (const { product, placement } of instances) box.add(product.mesh.points, turn.multiply(placement));
    return box;
  }
}
