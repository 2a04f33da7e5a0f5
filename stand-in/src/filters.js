const { Environment } = require("burin/nunjucks");

module.exports = new Environment([]).filters;
