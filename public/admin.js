/* global document, location, setInterval */
// The status page: filters the documents, and reloads while a sync is running.
(() => {
  const filter = document.getElementById('yp-filter');
  const fold = (text) => text.normalize('NFKC').toLowerCase().trim();
  const wanted = (name) => (filter ? fold(filter.elements[name].value) : '');

  function applyFilter() {
    const [title, state] = [wanted('title'), wanted('state')];
    const rows = [...document.querySelectorAll('.documents > li')];
    for (const row of rows) {
      const inState = !state || row.classList.contains(state);
      row.hidden = !inState || !fold(row.querySelector('h3').textContent).includes(title);
    }
    document.getElementById('yp-no-match').hidden = rows.some((row) => !row.hidden);
  }

  if (filter) {
    filter.oninput = applyFilter;
    filter.onsubmit = (event) => event.preventDefault();
  }
  if ('syncing' in document.body.dataset) {
    setInterval(() => {
      // A reload would throw away what the editor is looking for.
      if (!wanted('title') && !wanted('state')) location.replace(location.pathname);
    }, 3000);
  }
})();
