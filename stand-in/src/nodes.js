module.exports = require("burin/nunjucks").nodes;
