// usage: node lint-css.js FILE. Fails on a syntax error, an unknown property or a value that does not suit it.
const css = require('css-tree');

const tree = css.parse(require('fs').readFileSync(process.argv[2], 'utf8'), {
  positions: true,
  onParseError: (error) => { throw error; },
});
css.walk(tree, {
  visit: 'Declaration',
  enter(declaration) {
    // css-tree cannot tell the type of these.
    if (/^--|\b(var|min|max)\(/.test(css.generate(declaration))) return;
    const { error } = css.lexer.matchDeclaration(declaration);
    if (!error) return;
    console.error(`line ${declaration.loc.start.line}: ${error.message}`);
    process.exitCode = 1;
  },
});
