import type { Catalogue } from './catalogue.js';
import { newestFirst, type Post } from './posts.js';
import type { Group } from './taxonomy.js';
import { paths } from './urls.js';

const SHOWN = 4;
// Only neighbours in time are candidates. That keeps the work for a post constant, and a new
// post from changing the page of every post that shares a tag with it.
const REACH = 6;

/** Where `post` is in a list that is newest first. */
export function positionOf(post: Post, posts: Post[]): number {
  let [low, high] = [0, posts.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (newestFirst(posts[middle] ?? post, post) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Ranks by shared tags, then by a shared category, then by nearness in time. */
export function relatedFinder({ tags, categories }: Catalogue): (post: Post) => Post[] {
  const categoryAt = new Map(categories.map((category) => [category.path, category]));

  return (post) => {
    const scores = new Map<Post, number>();
    const credit = (group: Group | undefined, weight: number) => {
      const posts = group?.posts ?? [];
      const at = positionOf(post, posts);
      for (const near of posts.slice(Math.max(0, at - REACH), at + REACH + 1)) {
        if (near !== post) scores.set(near, (scores.get(near) ?? 0) + weight);
      }
    };
    for (const tag of post.tags) credit(tags.get(tag), 2);
    for (const names of post.categories) credit(categoryAt.get(paths.category(names)), 1);

    const distance = (other: Post) => Math.abs(Date.parse(other.date) - Date.parse(post.date));
    return [...scores]
      .sort(([a, scoreA], [b, scoreB]) => scoreB - scoreA || distance(a) - distance(b))
      .slice(0, SHOWN)
      .map(([near]) => near);
  };
}
