/**
 * The filters and tests of Ansible.
 * @packageDocumentation
 */

export { ansible } from "./ansible.js";
