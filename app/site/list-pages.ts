import { formatTime } from './calendar.js';
import type { Catalogue } from './catalogue.js';
import { lazy } from './lazy.js';
import { view, type PageSpec, type Route, type Translate } from './page-spec.js';
import { pageCount, pageOf, pagerOf } from './pager.js';
import { datedLinkTo, postSummary } from './post-views.js';
import { pinOf, type Post } from './posts.js';
import type { Group } from './taxonomy.js';
import { paths } from './urls.js';
import type { Pager, PageView, SiteView, Term, Views } from './views.js';

/** Tags and categories are a few words each, so their indexes have longer pages. */
const TERMS_A_PAGE = 300;

interface List<Item> {
  path: string;
  title: string;
  /** The path of the nav entry that it is under, if not its own. */
  section?: string;
  items: Item[];
  size: number;
}

/** The home list, the archive, and the indexes and lists of tags, categories and authors. */
export function listRoutes(catalogue: Catalogue, site: SiteView, t: Translate): Route[] {
  const { urls, posts, settings } = catalogue;
  const size = settings.pageSize;
  const term = ({ name, path, posts }: Group): Term => ({
    title: name,
    href: urls.href(path),
    count: posts.length,
  });

  function paged<Item>(
    list: List<Item>,
    spec: (head: Partial<PageView>, items: Item[], pager: Pager) => PageSpec,
  ): Route[] {
    const hrefOf = (page: number) => urls.href(paths.numbered(list.path, page));
    const pageSpec = (page: number) => {
      const titles = [list.title, page > 1 ? t('title.page', { number: page }) : ''];
      const canonical = urls.canonical(hrefOf(page));
      const { title: name, description } = site;
      const head = {
        ...{ title: titles.filter(Boolean).join(' · '), description, canonical },
        section: urls.href(list.section ?? list.path),
        jsonLd:
          hrefOf(page) === site.links.home
            ? {
                '@context': 'https://schema.org',
                '@type': 'Blog',
                name,
                description,
                url: canonical,
              }
            : undefined,
      };
      const pager = pagerOf(page, list.items.length, list.size, hrefOf);
      return spec(head, pageOf(list.items, page, list.size), pager);
    };
    return Array.from({ length: pageCount(list.items.length, list.size) }, (_, index) => [
      hrefOf(index + 1),
      () => pageSpec(index + 1),
    ]);
  }

  type Subject = Partial<Views['list']> & Pick<Views['list'], 'kind'>;
  const postList = (list: Omit<List<Post>, 'size'>, subject: () => Subject) =>
    paged({ ...list, size }, (head, items, pager) => {
      const summaries = items.map((post) => postSummary(post, catalogue));
      return view('list', head, {
        parents: [],
        children: [],
        ...subject(),
        posts: summaries,
        pager,
      });
    });
  const groupList = (kind: Subject['kind'], group: Group, section?: string, more = () => ({})) => {
    const { name, path, posts: items } = group;
    const title = t(`title.${kind}`, { name });
    return postList({ path, title, section, items }, () => ({ kind, name, ...more() }));
  };

  const years = lazy(() => {
    const found = new Map<string, Term>();
    posts.forEach((post, index) => {
      const title = formatTime(post.date, settings.timezone, 'YYYY');
      const page = paths.numbered('/archive', Math.floor(index / size) + 1);
      const year = found.get(title) ?? {
        title,
        href: `${urls.href(page)}#yp-year-${title}`,
        count: 0,
      };
      found.set(title, { ...year, count: year.count + 1 });
    });
    return [...found.values()];
  });

  const tags = [...catalogue.tags.values()];
  const { categories } = catalogue;
  const index = <Item>(name: string, items: Item[], perPage: number): List<Item> => ({
    ...{ path: `/${name}`, title: t(`nav.${name}`) },
    ...{ items, size: perPage },
  });
  const pinnedFirst = posts.toSorted((a, b) => pinOf(b) - pinOf(a));

  return [
    postList({ path: '/', title: '', items: pinnedFirst }, () => ({ kind: 'home' })),
    paged(index('archive', posts, size), (head, items, pager) =>
      view('archive', head, { years: years(), posts: items.map(datedLinkTo), pager }),
    ),
    paged(index('tags', tags, TERMS_A_PAGE), (head, items, pager) =>
      view('tags', head, { tags: items.map(term), pager }),
    ),
    paged(index('categories', categories, TERMS_A_PAGE), (head, items, pager) => {
      const rows = items.map((category) => ({ ...term(category), depth: category.parents.length }));
      return view('categories', head, { categories: rows, pager });
    }),
    ...tags.map((tag) => groupList('tag', tag, '/tags')),
    ...[...catalogue.authors.values()].map((author) => groupList('author', author)),
    ...categories.map((category) =>
      groupList('category', category, '/categories', () => ({
        parents: category.parents.map(({ name, path }) => ({ title: name, href: urls.href(path) })),
        children: category.children.map(term),
      })),
    ),
  ].flat();
}
