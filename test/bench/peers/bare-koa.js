import Koa from 'koa';

const server = new Koa()
  .use((ctx) => (ctx.body = 'Hello'))
  .listen(0, '127.0.0.1', () => console.log(`http://127.0.0.1:${server.address().port}`));
