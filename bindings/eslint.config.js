// tools/dev/lint runs this from the top of the checkout.

import js from '@eslint/js';
import globals from 'globals';

const builtIn = Object.fromEntries(
  ['VERSION', 'WORKER', 'WASM', 'FONTS_WASM'].map((name) => [`COURBE_${name}`, 'readonly']),
);

export default [
  js.configs.recommended,
  {
    languageOptions: { globals: { ...globals['shared-node-browser'], ...builtIn } },
    rules: {
      eqeqeq: 'error',
      'no-implied-eval': 'error',
      'no-shadow': 'error',
      'no-var': 'error',
      'prefer-const': 'error',
    },
  },
  {
    files: ['**/{cli,test}/*.js', '**/{build,bench,screenshot,native,vite}.js'],
    languageOptions: { globals: globals.nodeBuiltin },
  },
  {
    files: ['**/page/src/*.js', '**/{page.test,inspect.test,page-helpers,screenshot,browser-engine}.js'],
    languageOptions: { globals: globals.browser },
    rules: {
      // A user's text must never be read as markup.
      'no-restricted-properties': [
        'error',
        ...['innerHTML', 'outerHTML', 'insertAdjacentHTML'].map((property) => ({ property })),
      ],
    },
  },
];
