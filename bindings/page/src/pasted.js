// Makes a file of pasted text.

const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';

/**
 * Markup from an HTML page may lack its namespaces, and have HTML's entities. Such text is read as a
 * browser reads it there, into a document that runs and loads nothing, and is written as XML.
 * @param {string} text
 */
export function pastedFile(text) {
  const root = new DOMParser().parseFromString(text, 'image/svg+xml');
  const isXml = root.documentElement.namespaceURI === SVG_NAMESPACE && !root.querySelector('parsererror');
  // HTML would also close the tags of a file that is cut short.
  const inHtml =
    !isXml && /<\/svg\s*>/i.test(text) && new DOMParser().parseFromString(text, 'text/html').querySelector('svg');
  if (inHtml) return new File([new XMLSerializer().serializeToString(inHtml)], 'pasted.svg');
  // The text has been decoded already, whatever it declares.
  return new File([text.replace(/^(\s*<\?xml[^>]*encoding\s*=\s*["'])[^"']*/, '$1UTF-8')], 'pasted.svg');
}
