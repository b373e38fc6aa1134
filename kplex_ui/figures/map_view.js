const views = new WeakMap();

export default function ({ data, parentElement, setStateValue }) {
  const root = parentElement.querySelector(".map");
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
