// CommonJS, because only `require` can load a library on first use without making every reader of text async.
module.exports = () => require('chardet');
