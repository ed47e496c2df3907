import type Router from '@koa/router';
import type { Catalogue } from '../../site/catalogue.js';
import { pageCount, pageOf } from '../../site/pager.js';
import { articleSpec, coverView, excerptOf } from '../../site/post-views.js';
import type { Post } from '../../site/posts.js';
import { decodePath } from '../../site/urls.js';
import { listQuery, openApi, type ApiPost, type ListQuery } from '../api-schema.js';
import type { Context, Deps, Middleware, State } from '../deps.js';
import { allowOnly, HttpError } from '../http-error.js';
import type { Sender } from '../sender.js';

function apiPost(post: Post, catalogue: Catalogue): ApiPost {
  const { slug, title, date, updated, tags, categories } = post;
  const cover = coverView(post, catalogue);
  return {
    ...{ id: post.doc.id, slug, title, url: catalogue.urls.canonical(post.href), date, updated },
    author: post.author ?? null,
    cover: cover ? catalogue.urls.canonical(cover.href) : null,
    tags,
    categories: [...new Set(categories.flat())],
    categoryPaths: categories,
    excerpt: excerptOf(post),
  };
}

function readQuery(ctx: Context): ListQuery {
  const parsed = listQuery.safeParse(ctx.query);
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  const parameter = String(issue?.path[0]);
  throw new HttpError(400, {
    message: `Bad parameter "${parameter}": ${issue?.message}`,
    parameter,
  });
}

const isIn = (post: Post, category: string) =>
  post.categories.some(
    (path) => path.includes(category) || `${path.join('/')}/`.startsWith(`${category}/`),
  );

function select(
  posts: Post[],
  { tag, category, author, sort }: ListQuery,
  language: string,
): Post[] {
  const chosen = posts.filter(
    (post) =>
      (!tag || post.tags.includes(tag)) &&
      (!author || post.author === author) &&
      (!category || isIn(post, category)),
  );
  if (!sort) return chosen;
  const field = sort.replace('-', '') as 'date' | 'updated' | 'title';
  const collator = new Intl.Collator(language);
  chosen.sort((a, b) => collator.compare(a[field], b[field]) || a.doc.id - b.doc.id);
  return sort.startsWith('-') ? chosen.reverse() : chosen;
}

export function apiRoutes(router: Router<State>, { search, press }: Deps, sender: Sender): void {
  const json =
    (answer: (ctx: Context) => object | Promise<object>): Middleware =>
    async (ctx) => {
      // It holds only what anyone may read, so any site's script may.
      ctx.set('Access-Control-Allow-Origin', '*');
      const body = await answer(ctx);
      allowOnly(ctx);
      await sender.sendFresh(ctx, 'application/json; charset=utf-8', JSON.stringify(body));
    };

  async function listPosts(ctx: Context) {
    const { catalogue } = ctx.state.served.site;
    const query = readQuery(ctx);
    const { page, pageSize = catalogue.settings.pageSize, q } = query;
    const found = q?.trim() ? await search.find(catalogue, q) : catalogue.posts;
    const chosen = select(found, query, catalogue.settings.language);
    const posts = pageOf(chosen, page, pageSize).map((post) => apiPost(post, catalogue));
    return { posts, page, pages: pageCount(chosen.length, pageSize), total: chosen.length };
  }

  async function getPost(ctx: Context) {
    const { site } = ctx.state.served;
    const post = site.bySlug().get(decodePath(ctx.path.slice('/api/posts/'.length)) ?? '');
    if (!post) throw new HttpError(404);
    const { html } = await press.articles.get(articleSpec(post, site.catalogue));
    return { ...apiPost(post, site.catalogue), html };
  }

  const describe = (ctx: Context) =>
    openApi(ctx.state.served.site.view.title, press.urls.canonical(press.urls.base || '/'));

  router.all('/api/posts', json(listPosts));
  router.all('/api/posts/*slug', json(getPost));
  router.all('/api/openapi.json', json(describe));
}
