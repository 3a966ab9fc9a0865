const kits = {
  element: () => import('./element.js'),
  naive: () => import('./naive.js'),
  'antd-vue': () => import('./antd-vue.js'),
};
const vuePages = { booking: () => import('./vue-page.js'), dialog: () => import('./vue-dialog.js') };
const reactPages = { booking: () => import('./antd.js'), dialog: () => import('./antd-dialog.js') };

const [library, page = 'booking'] = location.search.slice(1).split('&');
document.body.className = page;
Promise.all([(kits[library] ? vuePages : reactPages)[page](), kits[library]?.()]).then(([{ show }, made]) =>
  show(made?.kit),
);
