const { Environment, Template } = require("burin/nunjucks");

module.exports = { Environment, Template };
