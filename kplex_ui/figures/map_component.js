// The Streamlit component around the one renderer.
/** @import { State } from "../../kplex_core/drawing/web/types.js" */
import { MapView } from "../../kplex_core/drawing/web/view.js";

/** @type {WeakMap<ParentNode, MapView>} */
const views = new WeakMap();

/**
 * @param {object} component
 * @param {State & { height: number }} component.data
 * @param {ParentNode} component.parentElement
 * @param {(name: string, value: object) => void} component.setStateValue
 */
export default function ({ data, parentElement, setStateValue }) {
  const root = /** @type {HTMLElement} */ (parentElement.querySelector(".map"));
  root.style.setProperty("--height", `${data.height}px`);
  const view = views.get(parentElement) ?? new MapView(root);
  views.set(parentElement, view);
  view.tell = (name, value) => setStateValue(name, { ...value, signature: data.signature });
  view.show(data);
  return () => {
    view.close();
    views.delete(parentElement);
  };
}
