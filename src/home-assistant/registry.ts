// Indexes floors, areas, devices and labels, both by entity and by collection.
import { foldCase } from "../text/fold.js";
import { HomeError, type Session } from "./session.js";

interface Labelled {
  readonly labels?: readonly string[];
}

interface EntityEntry extends Labelled {
  readonly entity_id: string;
  readonly device_id?: string | null;
  readonly area_id?: string | null;
  readonly hidden_by?: string | null;
  readonly entity_category?: string | null;
  readonly options?: { readonly switch_as_x?: { readonly entity_id?: string } };
}

interface DeviceEntry extends Labelled {
  readonly id: string;
  readonly name?: string | null;
  readonly area_id?: string | null;
  readonly parent_device_id?: string | null;
}

interface Named {
  readonly name: string;
  readonly aliases?: readonly string[];
}

interface Lists {
  readonly entities: readonly EntityEntry[];
  readonly devices: readonly DeviceEntry[];
  readonly areas: readonly (Named & Labelled & { area_id: string; floor_id?: string | null })[];
  readonly floors: readonly (Named & { floor_id: string })[];
  readonly labels: readonly (Named & { label_id: string })[];
}

export const COLLECTIONS = ["area", "floor", "label", "device"] as const;

export type CollectionKind = (typeof COLLECTIONS)[number];

export interface Collection {
  readonly id: string;
  readonly name: string;
  /** The ids of every entity in the collection. */
  readonly members: Set<string>;
  /**
   * The members that a call on the collection acts on. Home Assistant skips hidden and auxiliary
   * ones.
   */
  readonly reached: Set<string>;
}

export interface Placement {
  readonly area: Collection | undefined;
  readonly floor: Collection | undefined;
  readonly labels: readonly Collection[];
}

export const REGISTRIES = ["entity", "device", "area", "floor", "label"] as const;

export async function fetchRegistry(session: Session): Promise<Registry> {
  const list = <T>(name: string): Promise<T[]> =>
    session.send<T[]>(`config/${name}_registry/list`).catch((error: unknown) => {
      // Releases before 2024.3 have no floors and no labels.
      const isTooOld = error instanceof HomeError && error.code === "unknown_command";
      return isTooOld && (name === "floor" || name === "label") ? [] : Promise.reject(error);
    });
  const [entities, devices, areas, floors, labels] = await Promise.all([
    list<Lists["entities"][number]>("entity"),
    list<Lists["devices"][number]>("device"),
    list<Lists["areas"][number]>("area"),
    list<Lists["floors"][number]>("floor"),
    list<Lists["labels"][number]>("label"),
  ]);
  return new Registry({ entities, devices, areas, floors, labels });
}

export class Registry {
  readonly #byId = new Map<string, Collection>();
  readonly #byName = new Map<string, Collection>();
  readonly #placements = new Map<string, Placement>();
  readonly #twins = new Map<string, string>();

  constructor({ entities, devices, areas, floors, labels }: Lists) {
    for (const area of areas) {
      this.#add("area", area.area_id, area);
    }
    for (const floor of floors) {
      this.#add("floor", floor.floor_id, floor);
    }
    for (const label of labels) {
      this.#add("label", label.label_id, label);
    }
    for (const device of devices) {
      this.#add("device", device.id, { name: device.name ?? device.id });
    }
    const devicesById = new Map(devices.map((device) => [device.id, device]));
    const areasById = new Map(areas.map((area) => [area.area_id, area]));
    for (const entity of entities) {
      const device = devicesById.get(entity.device_id ?? "");
      const parent = devicesById.get(device?.parent_device_id ?? "");
      const area = areasById.get(entity.area_id ?? device?.area_id ?? parent?.area_id ?? "");
      this.#place(
        entity,
        [device, parent].flatMap((one) => one ?? []),
        area,
      );
    }
  }

  /** Finds a collection by its id, or by its name or alias in any letter case. */
  find(kind: CollectionKind, written: string): Collection | undefined {
    return (
      this.#byId.get(`${kind} ${written}`) ??
      this.#byName.get(`${kind} ${foldCase(written.trim())}`)
    );
  }

  all(kind: CollectionKind): Collection[] {
    return [...this.#byId].filter(([key]) => key.startsWith(`${kind} `)).map(([, one]) => one);
  }

  placementOf(entity: string): Placement {
    return this.#placements.get(entity) ?? { area: undefined, floor: undefined, labels: [] };
  }

  /** Returns the other id of a switch that is shown as a light, a cover or a lock. */
  twinOf(entity: string): string | undefined {
    return this.#twins.get(entity);
  }

  #add(kind: CollectionKind, id: string, { name, aliases = [] }: Named): void {
    const collection: Collection = { id, name, members: new Set(), reached: new Set() };
    this.#byId.set(`${kind} ${id}`, collection);
    // Devices are found by id only, because they often share a name.
    for (const spelling of kind === "device" ? [id] : [id, name, ...aliases]) {
      this.#byName.set(`${kind} ${foldCase(spelling)}`, collection);
    }
  }

  #place(
    entry: EntityEntry,
    devices: readonly DeviceEntry[],
    areaEntry: Lists["areas"][number] | undefined,
  ): void {
    const { entity_id: id, hidden_by, entity_category, labels: own = [], options } = entry;
    const lookUp = (
      kind: CollectionKind,
      ids: readonly (string | null | undefined)[],
    ): Collection[] => [...new Set(ids)].flatMap((one) => this.#byId.get(`${kind} ${one}`) ?? []);
    const [area] = lookUp("area", [areaEntry?.area_id]);
    const [floor] = lookUp("floor", [areaEntry?.floor_id]);
    const labels = lookUp(
      "label",
      [own, ...[...devices, areaEntry].map((one) => one?.labels ?? [])].flat(),
    );
    const inDevices = lookUp(
      "device",
      devices.map((device) => device.id),
    );
    for (const collection of [area, floor, ...labels, ...inDevices]) {
      const isOwnLabel =
        collection !== undefined && labels.includes(collection) && own.includes(collection.id);
      collection?.members.add(id);
      if (!hidden_by && (!entity_category || isOwnLabel)) {
        collection?.reached.add(id);
      }
    }
    this.#placements.set(id, { area, floor, labels });
    const twin = options?.switch_as_x?.entity_id;
    if (twin) {
      this.#twins.set(id, twin).set(twin, id);
    }
  }
}
