const pages = {
  element: () => import('./element.js'),
  naive: () => import('./naive.js'),
  'antd-vue': () => import('./antd-vue.js'),
  antd: () => import('./antd.js'),
};

pages[location.search.slice(1)]().then(({ show }) => show());
