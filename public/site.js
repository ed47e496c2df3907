/* global document, window, navigator, localStorage, matchMedia, getSelection, setTimeout,
  addEventListener, scrollY, innerHeight */
// Comforts only: every page reads fully without this file.
(() => {
  const root = document.documentElement;
  const byId = (id) => document.getElementById(id);
  const make = (tag, properties) => Object.assign(document.createElement(tag), properties);

  function darkSwitch(button) {
    const system = matchMedia('(prefers-color-scheme: dark)');
    const isDark = () => (root.dataset.theme ? root.dataset.theme === 'dark' : system.matches);
    const show = () => {
      button.setAttribute('aria-pressed', isDark());
      // For an owner's comment widget, which needs the outcome and not how it was chosen.
      root.classList.toggle('dark', isDark());
    };
    button.onclick = () => {
      const dark = !isDark();
      // Choosing what the system has goes back to following the system.
      root.dataset.theme = dark === system.matches ? '' : dark ? 'dark' : 'light';
      show();
      try {
        localStorage.setItem('yp-theme', root.dataset.theme);
      } catch {
        // With storage blocked, the choice lasts for this page.
      }
    };
    system.onchange = show;
    show();
  }

  function copyButtons(article) {
    const words = article.dataset;
    for (const code of article.querySelectorAll('figure.card-code pre > code')) {
      const button = make('button', { type: 'button', className: 'copy', textContent: words.copy });
      button.setAttribute('aria-live', 'polite');
      button.onclick = async () => {
        let copied = true;
        try {
          await navigator.clipboard.writeText(code.textContent);
        } catch {
          // Plain HTTP and some webviews have no clipboard API.
          getSelection().selectAllChildren(code);
          copied = document.execCommand('copy');
        }
        button.textContent = copied ? words.copied : words.selected;
        setTimeout(() => (button.textContent = words.copy), 2000);
      };
      code.closest('figure').append(button);
    }
  }

  function imageZoom(article) {
    if (!window.HTMLDialogElement) return;
    const words = article.dataset;
    const open = (image) => {
      const dialog = make('dialog', { className: 'zoom' });
      const close = make('button', { type: 'button', title: words.close });
      dialog.setAttribute('aria-label', words.zoom);
      close.setAttribute('aria-label', words.close);
      close.append(make('img', { referrerPolicy: 'no-referrer', alt: image.alt, src: image.src }));
      dialog.append(close);
      dialog.onclick = () => dialog.close();
      dialog.onclose = () => dialog.remove();
      document.body.append(dialog);
      dialog.showModal();
    };
    for (const image of article.querySelectorAll('img')) {
      const isIcon = parseFloat(image.getAttribute('width')) < 64;
      if (isIcon || image.closest('a, summary')) continue;
      image.classList.add('zoomable');
      image.tabIndex = 0;
      image.setAttribute('role', 'button');
      image.alt = image.alt || words.zoom;
      image.onclick = () => open(image);
      image.onkeydown = (event) => {
        if (event.key !== 'Enter' && event.key !== ' ') return;
        event.preventDefault();
        open(image);
      };
    }
  }

  function currentHeading(contents) {
    const entries = [...contents.querySelectorAll('a')]
      .map((link) => [link, byId(decodeURIComponent(link.hash.slice(1)))])
      .filter(([, heading]) => heading);
    let current;
    const update = () => {
      if (!contents.offsetParent) return;
      // The last sections may be too short to reach the top.
      const atEnd = scrollY > 0 && scrollY + innerHeight > root.scrollHeight - 2;
      const passed = entries.filter(([, heading]) => {
        const box = heading.getBoundingClientRect();
        return box.height && box.top < (atEnd ? innerHeight : 120);
      });
      const [link] = passed.pop() || [];
      if (link === current) return;
      if (current) current.removeAttribute('aria-current');
      current = link;
      if (!link) return;
      link.setAttribute('aria-current', 'location');
      contents.scrollTop = link.offsetTop - contents.clientHeight / 2;
    };
    addEventListener('scroll', update, { passive: true });
    update();
  }

  function openFoldsForPrint(article) {
    let folds = [];
    addEventListener('beforeprint', () => {
      folds = article.querySelectorAll('details:not([open])');
      for (const fold of folds) fold.open = true;
    });
    addEventListener('afterprint', () => {
      for (const fold of folds) fold.open = false;
    });
  }

  // A theme may leave any of these elements out.
  for (const [id, enhance] of [
    ['yp-dark', darkSwitch],
    ['yp-article', copyButtons],
    ['yp-article', imageZoom],
    ['yp-article', openFoldsForPrint],
    ['yp-contents', currentHeading],
  ]) {
    if (byId(id)) enhance(byId(id));
  }
})();
