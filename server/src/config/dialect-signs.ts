import type { Module } from './declarations';

/** Functions that only OpenTofu has, or that it takes other arguments for. */
const FUNCTIONS = /^(core::)?(base64gunzip|cidrcontains|urldecode|templatestring)$/;

/** Whether OpenTofu might accept something in a module that Terraform refuses. Only then is it worth asking who calls it. */
export const mayNeedOpenTofu = ({ sections }: Module): boolean =>
  sections.some(
    ({ problems, uses, calls }) =>
      problems.some(({ tolerated }) => !tolerated) ||
      uses.some(({ place, expression }) => place === 'early' || place === 'constant' || expression.root === 'tofu') ||
      calls.some(({ place, call }) => place === 'constant' || FUNCTIONS.test(call.name.text)),
  );
