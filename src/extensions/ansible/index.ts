/**
 * The filters and tests of Ansible.
 * @packageDocumentation
 */

export {};
