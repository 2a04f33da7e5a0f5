module.exports = require("burin/nunjucks").Loader;
